package org.nares.app

import java.util.Random
import kotlin.math.PI
import kotlin.math.abs
import kotlin.math.cos
import kotlin.math.pow
import kotlin.math.sin

private const val BREATH_S = 4.0

/** The sound of a cannula: noise whose loudness follows the airflow, its pressure wave, and a quiet floor. */
class Breathing(private val rateHz: Int, private val breathesAt: (timeS: Double) -> Boolean) {
    private val random = Random(1)
    private val noise = FloatArray(100_003) { random.nextGaussian().toFloat() }
    private var sample = 0L
    private var gain = 0.0
    private var smoothing = 0.0
    private var breath = 0.0
    private var wave = 0.0

    fun fill(pcm: ByteArray) = pcm.also {
        for (at in pcm.indices step 2) {
            if (sample % (rateHz / 100) == 0L) follow(sample.toDouble() / rateHz)
            breath += smoothing * (noise[(sample % noise.size).toInt()] - breath)
            val value = (gain * breath + wave + 3 * noise[((sample * 7 + 13) % noise.size).toInt()]).toInt()
            pcm[at] = value.toByte()
            pcm[at + 1] = (value shr 8).toByte()
            sample++
        }
    }

    private fun follow(timeS: Double) {
        val flow = if (breathesAt(timeS)) sin(2 * PI * timeS / BREATH_S) else 0.0
        gain = 400 * abs(flow).pow(1.5)
        // A microphone passes the slope of the pressure, which is the flow squared.
        wave = 150 * abs(flow) * cos(2 * PI * timeS / BREATH_S)
        // Breathing out sounds duller than breathing in.
        smoothing = (if (flow < 0) 2500.0 else 5000.0) / rateHz
    }
}

/** A pause of 20 s every three minutes, which is 20 an hour. */
fun moderateApnea(timeS: Double) = timeS % 180 < 160

/** Quiet, breathing, then a held breath, as the bedside check asks. */
fun bedsideCheck(timeS: Double) = timeS in 9.0..37.0
