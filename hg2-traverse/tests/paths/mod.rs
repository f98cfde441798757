//! Paths and hyperpaths against brute force, worked examples, and views that misbehave.

mod brute_force;
mod damage;
mod examples;
mod expression;
mod hyperpaths;
mod limits;
mod variants;
