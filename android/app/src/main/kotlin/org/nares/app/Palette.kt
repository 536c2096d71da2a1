package org.nares.app

import org.nares.core.Ink
import org.nares.core.Tone

/** The colours of the day's dark theme, and of the night's faint red. */
enum class Palette(private val night: Boolean) {
    DAY(false),
    NIGHT(true),
    ;

    val background = pick(0x101418, 0x000000)
    val surface = pick(0x222A32, 0x1C0605)
    val text = pick(0xECEFF2, 0xC8483C)
    val faint = pick(0xA9B3BC, 0xA83C32)
    val accent = pick(0x8CC8F0, 0xA83C32)
    val warning = pick(0xF5BE6B, 0xE05A46)
    val danger = pick(0xFF8A80, 0xE05A46)

    fun of(ink: Ink) = when (ink) {
        Ink.TEXT -> text
        Ink.FAINT -> faint
        Ink.GRID -> pick(0x2E3740, 0x1C0605)
        Ink.TRACE -> accent
        Ink.STRONG -> pick(0xF0645A, 0xE05A46)
        Ink.MEDIUM -> warning
        Ink.SOFT -> pick(0x6FA3AB, 0x70281F)
    }

    fun of(tone: Tone) = when (tone) {
        Tone.CALM -> pick(0x17382E, 0x1C0605)
        Tone.CONCERN -> pick(0x4A2420, 0x1C0605)
        Tone.UNKNOWN -> surface
    }

    private fun pick(dayRgb: Int, nightRgb: Int) = (if (night) nightRgb else dayRgb) or (0xFF shl 24)
}
