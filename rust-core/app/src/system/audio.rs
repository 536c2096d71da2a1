//! What the microphone and the speaker share of cpal.

/// An error's text, to go inside a sentence.
pub fn cause(error: &cpal::Error) -> String {
    error.to_string().trim_end_matches('.').to_owned()
}

/// ALSA prints a page of its own about a missing device. This keeps it off the terminal, on the calling thread.
pub fn quieten() {
    #[cfg(target_os = "linux")]
    let _ = alsa::Output::local_error_handler();
}
