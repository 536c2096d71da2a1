package org.nares.app

import android.util.Log
import org.nares.core.LogLevel
import org.nares.core.LogSink

/** Writes the core's log to Android's. */
object Logcat : LogSink {
    private const val TAG = "Nares"

    override fun write(level: LogLevel, line: String) {
        when (level) {
            LogLevel.WARNING -> Log.w(TAG, line)
            LogLevel.INFO -> Log.i(TAG, line)
        }
    }
}
