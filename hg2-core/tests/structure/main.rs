//! The editable structure, its frozen view, and HIF.

mod editing;
mod frozen;
mod hif;
mod random;
