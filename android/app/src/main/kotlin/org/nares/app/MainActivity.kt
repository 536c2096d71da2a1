package org.nares.app

import android.app.Activity
import android.content.Intent
import android.os.Build
import android.os.Bundle
import android.os.Handler
import android.os.Looper
import android.os.PowerManager
import android.window.OnBackInvokedDispatcher
import org.nares.core.Input
import org.nares.core.Item
import org.nares.core.Journey
import org.nares.core.JourneyException
import org.nares.core.Screen
import org.nares.core.TextRole

private const val POLL_MS = 100L

/** Polls the core while in front, shows its screen and passes on its requests. */
class MainActivity : Activity() {
    private val handler = Handler(Looper.getMainLooper())
    private val requests by lazy { Requests(this) }
    private val view by lazy { ScreenView(this) { journey?.send(it) } }
    private var journey: Journey? = null
    private var measuredFor: List<Int>? = null

    override fun onCreate(savedInstanceState: Bundle?) {
        super.onCreate(savedInstanceState)
        setContentView(view)
        window.coverWholeScreen()
        if (Build.VERSION.SDK_INT >= 33) {
            onBackInvokedDispatcher.registerOnBackInvokedCallback(OnBackInvokedDispatcher.PRIORITY_DEFAULT, ::goBack)
        }
    }

    override fun onStart() {
        super.onStart()
        try {
            journey = nares.journey
            nares.screen?.let(::show)
            nares.microphone.appShown()
        } catch (error: JourneyException) {
            val items = listOf(Item.Words(error.words(), TextRole.WARNING))
            show(Screen("failed", getString(R.string.cannot_start), items, back = null, dim = false, keepAwake = false, icon = null))
        }
    }

    override fun onResume() {
        super.onResume()
        val exempt = getSystemService(PowerManager::class.java).isIgnoringBatteryOptimizations(packageName)
        journey?.send(Input.BatteryRestricted(!exempt))
        poll()
    }

    override fun onPause() {
        handler.removeCallbacksAndMessages(null)
        super.onPause()
    }

    override fun onStop() {
        if (journey != null) nares.microphone.appHidden()
        super.onStop()
    }

    @Deprecated("Android 13 and later use the callback that onCreate registers.")
    override fun onBackPressed() = goBack()

    override fun onRequestPermissionsResult(requestCode: Int, permissions: Array<String>, grantResults: IntArray) {
        if (journey != null) requests.permissionsAnswered()
    }

    override fun onActivityResult(requestCode: Int, resultCode: Int, data: Intent?) {
        if (resultCode == RESULT_OK && journey != null) data?.data?.let(requests::filePicked)
    }

    private fun goBack() {
        if (nares.screen?.back == null) moveTaskToBack(true) else journey?.send(Input.Back)
    }

    private fun poll() {
        val journey = journey ?: return
        handler.postDelayed(::poll, POLL_MS)
        // A half turn causes no layout and no change of configuration, so it is looked for here.
        val layout = listOf(view.chartWidthPx, view.width, view.display?.rotation ?: 0)
        if (view.chartWidthPx > 0 && layout != measuredFor) {
            measuredFor = layout
            journey.send(measures(view.chartWidthPx))
        }
        val update = journey.poll()
        update.screen?.let {
            nares.screen = it
            show(it)
        }
        update.requests.forEach(requests::carryOut)
    }

    private fun show(screen: Screen) {
        view.show(screen)
        window.suit(screen)
    }
}

private fun JourneyException.words() = when (this) {
    is JourneyException.BadInput -> reason
    is JourneyException.Audio -> reason
    is JourneyException.Storage -> reason
    is JourneyException.NewerVersion -> reason
    is JourneyException.Fault -> reason
}
