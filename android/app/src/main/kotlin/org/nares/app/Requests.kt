package org.nares.app

import android.Manifest
import android.app.Activity
import android.content.ActivityNotFoundException
import android.content.ClipData
import android.content.Intent
import android.content.pm.PackageManager
import android.net.Uri
import android.os.Build
import android.provider.Settings
import android.widget.Toast
import org.nares.core.Input
import org.nares.core.Request
import java.io.File
import kotlin.concurrent.thread

private const val PERMISSIONS = 1
private const val PICK = 2

/** Does what the core asks of the system, and brings back the answers. */
class Requests(private val activity: Activity) {
    private val app = activity.nares

    fun carryOut(request: Request) {
        try {
            when (request) {
                is Request.OpenMicrophone -> openMicrophone(request)
                Request.CloseMicrophone -> app.microphone.close()
                Request.PickFile -> pickFile()
                is Request.Share -> share(request)
                Request.OpenSettings -> openSettings()
                Request.OpenBatterySettings -> activity.startActivity(Intent(Settings.ACTION_IGNORE_BATTERY_OPTIMIZATION_SETTINGS))
            }
        } catch (_: ActivityNotFoundException) {
            tell(R.string.cannot_open)
        }
    }

    fun permissionsAnswered() {
        val request = app.microphone.awaitingPermission ?: return
        app.microphone.awaitingPermission = null
        if (has(Manifest.permission.RECORD_AUDIO)) app.microphone.open(request) else app.journey.send(Input.MicrophoneDenied)
    }

    fun filePicked(uri: Uri) {
        tell(R.string.copying)
        thread(name = "nares-copy") {
            val copy = app.copyToScratch(uri)
            if (copy == null) activity.runOnUiThread { tell(R.string.cannot_copy) } else app.journey.send(Input.FilePicked(copy.path))
        }
    }

    private fun openMicrophone(request: Request.OpenMicrophone) {
        if (has(Manifest.permission.RECORD_AUDIO)) return app.microphone.open(request)
        val asking = app.microphone.awaitingPermission != null
        app.microphone.awaitingPermission = request
        // The notification is asked for now, so that no dialog comes at lights out. The night runs without it.
        val notifications = if (Build.VERSION.SDK_INT >= 33) arrayOf(Manifest.permission.POST_NOTIFICATIONS) else emptyArray()
        if (!asking) activity.requestPermissions(arrayOf(Manifest.permission.RECORD_AUDIO) + notifications, PERMISSIONS)
    }

    private fun pickFile() =
        activity.startActivityForResult(Intent(Intent.ACTION_OPEN_DOCUMENT).addCategory(Intent.CATEGORY_OPENABLE).setType("*/*"), PICK)

    private fun openSettings() =
        activity.startActivity(Intent(Settings.ACTION_APPLICATION_DETAILS_SETTINGS, Uri.fromParts("package", app.packageName, null)))

    private fun share(request: Request.Share) {
        val uri = ShareProvider.uriOf(File(request.path).name, request.mediaType)
        val send = Intent(Intent.ACTION_SEND).setType(request.mediaType).putExtra(Intent.EXTRA_STREAM, uri)
            .addFlags(Intent.FLAG_GRANT_READ_URI_PERMISSION)
        send.clipData = ClipData.newRawUri(null, uri)
        activity.startActivity(Intent.createChooser(send, null))
    }

    private fun has(permission: String) = activity.checkSelfPermission(permission) == PackageManager.PERMISSION_GRANTED

    private fun tell(words: Int) = Toast.makeText(app, words, Toast.LENGTH_LONG).show()
}
