//! Why the engine does not take what it is told.

/// Why a command changed nothing.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Refusal {
    #[error("{0}")]
    Unknown(String),
    #[error("{0}")]
    Invalid(String),
    /// It is too late, or has been done differently.
    #[error("{0}")]
    Conflict(String),
}
