package org.nares.app

import android.content.Context
import android.media.AudioDeviceInfo
import android.media.AudioManager
import org.json.JSONArray
import org.nares.core.RichAnswer
import org.nares.core.RichRequest

/** A kind that this shell does not know is declined. */
fun Context.answer(request: RichRequest): RichAnswer {
    val payload: String? = when (request.kind) {
        "input_devices" -> JSONArray(inputDevices().map(::typeOf)).toString()
        else -> null
    }
    return RichAnswer(request.kind, payload)
}

private fun Context.inputDevices(): Array<AudioDeviceInfo> =
    getSystemService(AudioManager::class.java).getDevices(AudioManager.GET_DEVICES_INPUTS)

private fun typeOf(device: AudioDeviceInfo): String = when (device.type) {
    AudioDeviceInfo.TYPE_BUILTIN_MIC -> "built_in"
    AudioDeviceInfo.TYPE_WIRED_HEADSET -> "wired"
    AudioDeviceInfo.TYPE_USB_DEVICE, AudioDeviceInfo.TYPE_USB_HEADSET -> "usb"
    AudioDeviceInfo.TYPE_BLUETOOTH_SCO -> "bluetooth"
    else -> "other"
}
