package org.nares.app

import android.content.Context
import android.graphics.Typeface
import android.graphics.drawable.GradientDrawable
import android.os.Build
import android.view.View
import android.widget.LinearLayout
import android.widget.TextView
import kotlin.math.roundToInt

const val HEADING_SP = 22f
const val BODY_SP = 18f
const val NOTE_SP = 15f

fun Context.px(dp: Int) = (dp * resources.displayMetrics.density).roundToInt()

fun Context.column(vararg children: View) = LinearLayout(this).apply {
    orientation = LinearLayout.VERTICAL
    children.forEach(::addView)
}

fun Context.label(sizeSp: Float, colour: Int, bold: Boolean = false) = TextView(this).apply {
    textSize = sizeSp
    setTextColor(colour)
    setLineSpacing(0f, 1.1f)
    if (bold) typeface = Typeface.DEFAULT_BOLD
}

fun Context.heading(sizeSp: Float, colour: Int) = label(sizeSp, colour, bold = true).apply {
    if (Build.VERSION.SDK_INT >= 28) isAccessibilityHeading = true
}

fun Context.rounded(colour: Int) = GradientDrawable().apply {
    setColor(colour)
    cornerRadius = px(14).toFloat()
}

/** Leaves unchanged text alone, or a screen reader would repeat it. Empty text takes no room. */
fun TextView.say(words: String) {
    if (text.toString() != words) text = words
    visibility = if (words.isEmpty()) View.GONE else View.VISIBLE
}
