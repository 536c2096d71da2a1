package org.nares.app

import android.content.Context

/** Hands the core the Java context that its playback needs. JNA cannot, so this one call is JNI. */
object NativeAudio {
    /** Call it exactly once a process, after the library is loaded. */
    external fun init(context: Context)
}
