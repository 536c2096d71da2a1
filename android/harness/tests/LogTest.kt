package org.nares.app

import android.util.Log
import org.junit.Assert.assertEquals
import org.junit.Test
import org.junit.runner.RunWith
import org.nares.core.Input
import org.robolectric.RobolectricTestRunner
import org.robolectric.annotation.Config
import org.robolectric.shadows.ShadowLog

class LoggingApplication : NaresApplication() {
    override fun prepareNativeAudio() = Unit
}

@RunWith(RobolectricTestRunner::class)
@Config(sdk = [36], application = LoggingApplication::class)
class LogTest {
    @Test
    fun theCoresLogReachesLogcat() {
        val journey = User().app.journey
        journey.send(Input.MicrophoneFailed)
        journey.settle()
        val line = ShadowLog.getLogsForTag("Nares").last()
        assertEquals(Log.WARN, line.type)
        assertEquals("on the home screen: no audio device", line.msg)
    }
}
