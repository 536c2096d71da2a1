package org.nares.app

import android.content.Context
import android.net.Uri
import android.provider.OpenableColumns
import java.io.File
import java.io.IOException
import java.util.UUID

val Context.pickedFolder get() = File(scratchFolder, "picked")

/** Copies a picked document to where the core can read it, or gives null. A night is large, so keep this off the main thread. */
fun Context.copyToScratch(uri: Uri): File? {
    val folder = File(pickedFolder, UUID.randomUUID().toString()).apply { mkdirs() }
    return runCatching {
        val copy = File(folder, nameOf(uri))
        val source = contentResolver.openInputStream(uri) ?: throw IOException("No content: $uri")
        source.use { copy.outputStream().use(source::copyTo) }
        copy
    }.onFailure { folder.deleteRecursively() }.getOrNull()
}

/** Another app chooses the name, so only its last part is trusted. */
private fun Context.nameOf(uri: Uri): String {
    val given = contentResolver.query(uri, arrayOf(OpenableColumns.DISPLAY_NAME), null, null, null)
        ?.use { if (it.moveToFirst()) it.getString(0) else null }
    return (given ?: uri.lastPathSegment).orEmpty().substringAfterLast('/').trimStart('.').ifEmpty { "recording" }
}
