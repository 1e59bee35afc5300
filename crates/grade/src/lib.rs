//! Judges one answer against one variant under a policy.
