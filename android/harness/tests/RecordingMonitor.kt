package org.nares.app

import android.media.AudioRecordingConfiguration
import org.robolectric.annotation.Implementation
import org.robolectric.annotation.Implements
import org.robolectric.util.ReflectionHelpers
import org.robolectric.util.ReflectionHelpers.ClassParameter

/** Robolectric has no audio service to say whether another app has taken the microphone. This says it. */
@Implements(className = "android.media.AudioRecordingMonitorImpl", minSdk = 29, isInAndroidSdk = false)
class RecordingMonitor {
    @Implementation
    fun getActiveRecordingConfiguration(): AudioRecordingConfiguration? = configuration

    companion object {
        @Volatile
        private var configuration: AudioRecordingConfiguration? = null

        fun silence(silenced: Boolean) {
            val type = AudioRecordingConfiguration::class.java
            val parameters = type.declaredConstructors.maxBy { it.parameterCount }.parameterTypes
                .map { ClassParameter(it, if (it == Boolean::class.java) silenced else ReflectionHelpers.defaultValueForType(it.name)) }
            configuration = ReflectionHelpers.callConstructor(type, *parameters.toTypedArray())
        }
    }
}
