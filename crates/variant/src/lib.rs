//! Lab variants: the TOML format, the built-in set, verifying and auditing.
