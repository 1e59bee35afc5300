//! The deadline, and what each day past it costs.

use jiff::Timestamp;
use jiff::civil::DateTime;
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize};

const SECONDS_A_DAY: u64 = 24 * 60 * 60;

/// The penalty for late work.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Lateness {
    /// The last moment that is in time, in ISO 8601 with its offset.
    #[serde(deserialize_with = "moment")]
    pub deadline: String,
    /// The points that each day costs, once it has begun.
    pub per_day: f64,
    /// The most that lateness can cost.
    pub most: Option<f64>,
}

impl Lateness {
    /// The days by which work is late, and their cost. A time with no offset has the deadline's.
    pub fn penalty(&self, handed_in: &str) -> Option<(u64, f64)> {
        let past = match handed_in.parse::<Timestamp>() {
            Ok(time) => time.duration_since(self.deadline.parse().ok()?),
            Err(_) => {
                let local = self.deadline.trim_end_matches(['Z', 'z']).parse().ok()?;
                handed_in.parse::<DateTime>().ok()?.duration_since(local)
            }
        };
        let days = u64::try_from(past.as_secs()).ok()?.div_ceil(SECONDS_A_DAY);
        let cost = (days as f64 * self.per_day).min(self.most.unwrap_or(f64::INFINITY));
        (days > 0).then_some((days, cost))
    }
}

fn moment<'de, D: Deserializer<'de>>(from: D) -> Result<String, D::Error> {
    let written = match toml::Value::deserialize(from)? {
        toml::Value::String(text) => text,
        toml::Value::Datetime(time) => time.to_string(),
        _ => String::new(),
    };
    let advice = "write the deadline with its time and its offset, as 2026-03-02T23:59:59+02:00";
    written.parse::<Timestamp>().map_err(|_| D::Error::custom(advice))?;
    Ok(written)
}

#[cfg(test)]
mod tests {
    use crate::Policy;

    fn policy(deadline: &str) -> Result<Policy, crate::PolicyError> {
        Policy::from_toml(&format!(
            "format = 1\n[late]\ndeadline = {deadline}\nper_day = 1.5\nmost = 4"
        ))
    }

    #[test]
    fn each_day_begun_costs_up_to_the_most() {
        let late = policy("2026-03-02T23:59:59+02:00").unwrap().late.unwrap();
        let cases = [
            ("2026-03-01T10:00:00Z", None),
            ("2026-03-02T21:59:59Z", None),
            ("2026-03-02T22:00:00Z", Some((1, 1.5))),
            ("2026-03-02T23:00:00", None),
            ("2026-03-04T00:00:00", Some((2, 3.0))),
            ("2026-03-12T12:00:00Z", Some((10, 4.0))),
        ];
        for (handed_in, expected) in cases {
            assert_eq!(late.penalty(handed_in), expected, "{handed_in}");
        }
    }

    #[test]
    fn a_deadline_in_no_zone_is_refused() {
        for deadline in ["2026-03-02", "2026-03-02T23:59:00", "'Monday'", "7"] {
            assert!(policy(deadline).unwrap_err().to_string().contains("offset"), "{deadline}");
        }
    }
}
