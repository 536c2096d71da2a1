package org.nares.app

import android.content.ContentProvider
import android.content.ContentValues
import android.database.Cursor
import android.database.MatrixCursor
import android.net.Uri
import android.os.ParcelFileDescriptor
import android.provider.OpenableColumns
import java.io.File
import java.io.FileNotFoundException

/** Lets the app that the user picks read one file of the share folder, and nothing else. */
class ShareProvider : ContentProvider() {
    override fun onCreate() = true

    override fun getType(uri: Uri) = uri.getQueryParameter("type")

    override fun openFile(uri: Uri, mode: String): ParcelFileDescriptor {
        val file = fileOf(uri)?.takeIf { mode == "r" } ?: throw FileNotFoundException("Not shared: $uri")
        return ParcelFileDescriptor.open(file, ParcelFileDescriptor.MODE_READ_ONLY)
    }

    override fun query(uri: Uri, columns: Array<String>?, selection: String?, arguments: Array<String>?, order: String?): Cursor? {
        val file = fileOf(uri) ?: return null
        val known = mapOf(OpenableColumns.DISPLAY_NAME to file.name, OpenableColumns.SIZE to file.length())
        val names = columns?.filter { it in known } ?: known.keys.toList()
        return MatrixCursor(names.toTypedArray()).apply { addRow(names.map(known::get)) }
    }

    override fun insert(uri: Uri, values: ContentValues?): Uri? = null

    override fun update(uri: Uri, values: ContentValues?, selection: String?, arguments: Array<String>?) = 0

    override fun delete(uri: Uri, selection: String?, arguments: Array<String>?) = 0

    private fun fileOf(uri: Uri): File? {
        val folder = File(checkNotNull(context).scratchFolder, "share").canonicalFile
        val file = File(folder, uri.pathSegments.singleOrNull() ?: return null).canonicalFile
        return file.takeIf { it.parentFile == folder && it.isFile }
    }

    companion object {
        fun uriOf(name: String, mediaType: String): Uri = Uri.Builder().scheme("content").authority("org.nares.app.share").appendPath(name)
            .appendQueryParameter("type", mediaType).build()
    }
}
