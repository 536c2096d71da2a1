//! A clock that nobody can set and that counts through suspend, which `std::time::Instant` does not.

/// Seconds since some fixed moment.
#[cfg(unix)]
pub fn now_s() -> f64 {
    use rustix::time::{ClockId, clock_gettime};
    // On Apple's systems it is the monotonic clock that runs on during sleep.
    #[cfg(any(target_os = "linux", target_os = "android"))]
    let time = clock_gettime(ClockId::Boottime);
    #[cfg(not(any(target_os = "linux", target_os = "android")))]
    let time = clock_gettime(ClockId::Monotonic);
    time.tv_sec as f64 + time.tv_nsec as f64 * 1e-9
}

/// Seconds since some fixed moment. On Windows, `Instant` does count through sleep.
#[cfg(not(unix))]
pub fn now_s() -> f64 {
    static START: std::sync::LazyLock<std::time::Instant> =
        std::sync::LazyLock::new(std::time::Instant::now);
    START.elapsed().as_secs_f64()
}
