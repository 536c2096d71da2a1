//! What earlier releases offered or stored, in terms of today's code. Nothing else in this crate calls it.

mod first_review;
mod without_flow;
