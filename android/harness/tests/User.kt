package org.nares.app

import android.Manifest
import android.graphics.Bitmap
import android.graphics.Canvas
import android.media.AudioRecord
import android.os.Build
import android.os.Looper
import android.view.View
import android.view.ViewGroup
import android.widget.TextView
import org.junit.Assert.fail
import org.robolectric.Robolectric
import org.robolectric.Shadows.shadowOf
import org.robolectric.android.controller.ServiceController
import org.robolectric.shadows.ShadowAudioRecord
import java.io.File
import java.time.Duration
import java.util.concurrent.ConcurrentHashMap
import java.util.concurrent.CopyOnWriteArrayList

private const val PATIENCE_MS = 30_000

/** The host's build of the core has no JNI entry point. */
class HostApplication : NaresApplication() {
    override fun prepareNativeAudio() = Unit

    /** Each API level has its own copy of the bindings, and the core can call back only one. */
    override fun prepareLog() = Unit
}

/** Works the real activity through its views, and plays the system's part. */
class User {
    val controller = Robolectric.buildActivity(MainActivity::class.java).setup()
    val activity: MainActivity get() = controller.get()
    val app = activity.nares
    val recorders = CopyOnWriteArrayList<AudioRecord>()

    @Volatile
    var deadRecorder: AudioRecord? = null

    init {
        val sources = ConcurrentHashMap<AudioRecord, ShadowAudioRecord.AudioRecordSource>()
        ShadowAudioRecord.setSourceProvider { recorder -> sources.computeIfAbsent(recorder, ::sourceFor) }
        waitFor("welcome")
    }

    private fun sourceFor(recorder: AudioRecord) = object : ShadowAudioRecord.AudioRecordSource {
        val night = app.screen?.page == "night"
        val sound = Breathing(recorder.sampleRate, if (night) ::moderateApnea else ::bedsideCheck)

        override fun readInByteArray(audioData: ByteArray, offsetInBytes: Int, sizeInBytes: Int, isBlocking: Boolean): Int {
            recorders.addIfAbsent(recorder)
            if (recorder === deadRecorder) return AudioRecord.ERROR_DEAD_OBJECT
            Thread.sleep(4)
            return sound.fill(audioData).size
        }
    }

    fun views(root: View = activity.window.decorView): List<View> =
        listOf(root) + if (root is ViewGroup) (0 until root.childCount).flatMap { views(root.getChildAt(it)) } else emptyList()

    fun <T : View> find(id: String): T = checkNotNull(activity.window.decorView.findViewWithTag(id)) { "No $id in: ${text()}" }

    fun text() = views().filterIsInstance<TextView>().joinToString(" | ") { it.text }

    fun pass(ms: Long) = shadowOf(Looper.getMainLooper()).idleFor(Duration.ofMillis(ms))

    fun waitUntil(done: () -> Boolean) {
        val endMs = System.currentTimeMillis() + PATIENCE_MS
        do {
            if (System.currentTimeMillis() > endMs) fail("Stuck at: ${text()}")
            Thread.sleep(20)
            pass(100)
        } while (!done())
    }

    fun settle() = repeat(2) {
        app.journey.settle()
        pass(100)
    }

    fun waitFor(page: String) = waitUntil { app.screen?.page == page }

    fun tap(id: String, leadsTo: String) = apply {
        find<View>(id).performClick()
        settle()
        waitFor(leadsTo)
    }

    @Suppress("DEPRECATION")
    fun back(leadsTo: String) = apply {
        activity.onBackPressed()
        waitFor(leadsTo)
    }

    fun goHome() = tap("accept", "questions").tap("skip", "home")

    fun allowMicrophone() = shadowOf(app).grantPermissions(Manifest.permission.RECORD_AUDIO)

    fun answerPermissionDialog() {
        val asked = shadowOf(activity).lastRequestedPermission
        val answers = asked.requestedPermissions.map(activity::checkSelfPermission).toIntArray()
        activity.onRequestPermissionsResult(asked.requestCode, asked.requestedPermissions, answers)
    }

    fun startService(): ServiceController<NightService> =
        Robolectric.buildService(NightService::class.java, checkNotNull(shadowOf(app).nextStartedService)).create().startCommand(0, 1)

    fun screenshot(name: String) = apply {
        pass(500)
        val root = activity.window.decorView
        root.jumpDrawablesToCurrentState()
        val bitmap = Bitmap.createBitmap(root.width, root.height, Bitmap.Config.ARGB_8888)
        root.draw(Canvas(bitmap))
        File(System.getProperty("nares.screenshots"), "api${Build.VERSION.SDK_INT}-$name.png").outputStream()
            .use { bitmap.compress(Bitmap.CompressFormat.PNG, 100, it) }
    }
}
