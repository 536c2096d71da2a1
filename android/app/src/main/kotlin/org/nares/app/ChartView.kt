package org.nares.app

import android.content.Context
import android.graphics.Canvas
import android.graphics.Paint
import android.graphics.Path
import android.graphics.Typeface
import android.view.View
import org.nares.core.ChartShape
import org.nares.core.Drawing
import org.nares.core.TextAnchor
import kotlin.math.ceil

/** Draws a chart whose geometry the core has worked out in dp. */
class ChartView(context: Context, private val palette: Palette) : View(context) {
    private val pxPerDp = resources.displayMetrics.density
    private val fill = Paint(Paint.ANTI_ALIAS_FLAG or Paint.SUBPIXEL_TEXT_FLAG or Paint.LINEAR_TEXT_FLAG)
    private val stroke = Paint(Paint.ANTI_ALIAS_FLAG).apply {
        style = Paint.Style.STROKE
        strokeJoin = Paint.Join.ROUND
    }
    private val path = Path()
    private var drawing: Drawing? = null

    fun show(next: Drawing) {
        if (next.height != drawing?.height) requestLayout()
        drawing = next
        contentDescription = next.description
        invalidate()
    }

    override fun onMeasure(widthMeasureSpec: Int, heightMeasureSpec: Int) =
        setMeasuredDimension(MeasureSpec.getSize(widthMeasureSpec), ceil((drawing?.height ?: 0f) * pxPerDp).toInt())

    override fun onDraw(canvas: Canvas) {
        canvas.save()
        canvas.scale(pxPerDp, pxPerDp)
        for (shape in drawing?.shapes.orEmpty()) {
            when (shape) {
                is ChartShape.Bar -> canvas.bar(shape)
                is ChartShape.Line -> canvas.line(shape)
                is ChartShape.Label -> canvas.label(shape)
            }
        }
        canvas.restore()
    }

    private fun Canvas.bar(bar: ChartShape.Bar) {
        fill.color = palette.of(bar.ink)
        drawRect(bar.x, bar.y, bar.x + bar.width, bar.y + bar.height, fill)
    }

    private fun Canvas.line(line: ChartShape.Line) {
        path.rewind()
        for (at in 0 until line.points.size - 1 step 2) {
            if (at == 0) path.moveTo(line.points[0], line.points[1]) else path.lineTo(line.points[at], line.points[at + 1])
        }
        stroke.color = palette.of(line.ink)
        stroke.strokeWidth = line.thickness
        drawPath(path, stroke)
    }

    private fun Canvas.label(label: ChartShape.Label) {
        fill.color = palette.of(label.ink)
        fill.textSize = label.size
        fill.typeface = if (label.bold) Typeface.DEFAULT_BOLD else Typeface.DEFAULT
        fill.textAlign = when (label.anchor) {
            TextAnchor.START -> Paint.Align.LEFT
            TextAnchor.MIDDLE -> Paint.Align.CENTER
            TextAnchor.END -> Paint.Align.RIGHT
        }
        drawText(label.text, label.x, label.y, fill)
    }
}
