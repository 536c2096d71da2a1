//! The charts. Sizes are multiples of the text size, so they grow with the user's choice of it.

mod lanes;
mod marks;
mod night;
mod scale;
mod signals;
mod trace;
mod trend;

pub use marks::ink_of;
pub use scale::ChartSize;
pub use trace::trace_chart;
pub use trend::trend_chart;
