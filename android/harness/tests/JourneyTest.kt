package org.nares.app

import org.junit.Assert.assertEquals
import org.junit.Assert.assertFalse
import org.junit.Assert.assertThrows
import org.junit.Assert.assertTrue
import org.junit.Rule
import org.junit.Test
import org.junit.rules.TemporaryFolder
import org.nares.core.Input
import org.nares.core.Item
import org.nares.core.Journey
import org.nares.core.JourneyException
import org.nares.core.Request
import org.nares.core.Screen
import org.nares.core.Tone
import java.io.File

private const val RATE_HZ = 8_000

/** The bindings against the real library, with no Android in between. */
class JourneyTest {
    @get:Rule
    val folder = TemporaryFolder()
    private val journey by lazy { Journey(folder.newFolder().path, folder.newFolder().path) }
    private val requests = mutableListOf<Request>()
    private lateinit var screen: Screen

    private fun send(input: Input) {
        journey.send(input)
        journey.settle()
        val update = journey.poll()
        update.screen?.let { screen = it }
        requests += update.requests
        assertEquals(emptyList<JourneyException>(), update.failures)
    }

    private fun press(vararg ids: String) = ids.forEach { send(Input.Pressed(it)) }

    @Test
    fun aPushedNightGivesAResultAndAReport() {
        press("accept")
        send(Input.Typed("name", "Zoë"))
        press("save", "record", "confirm", "start")
        assertEquals(Request.OpenMicrophone(night = true, source = 0u), requests.last())
        send(Input.MicrophoneReady(pushed = true))
        val sound = Breathing(RATE_HZ, ::moderateApnea)
        repeat(4 * 60 + 10) { journey.pushSound(sound.fill(ByteArray(60 * RATE_HZ * BYTES_PER_SAMPLE)), RATE_HZ.toUInt()) }
        assertTrue(journey.isListening())

        press("stop")
        val outcome = screen.items.filterIsInstance<Item.Outcome>().single()
        assertEquals("$outcome", Tone.CONCERN, outcome.tone)
        assertTrue("$outcome", "moderate" in "$outcome".lowercase())
        assertFalse(journey.isListening())

        press("share", "send")
        assertTrue(File((requests.last() as Request.Share).path).readText().startsWith("%PDF"))
        send(Input.Picked("format", 5u))
        press("send")
        assertTrue("Zoë" in File((requests.last() as Request.Share).path).readText())
    }

    @Test
    fun errorsArriveTyped() {
        assertThrows(JourneyException.Storage::class.java) { Journey(File(folder.newFile(), "data").path, folder.root.path) }
    }
}
