//! cpal reaches Android's audio through the Java VM, which JNA does not hand over.
#![allow(unsafe_code, reason = "JNI is a C interface")]

use std::sync::Once;

use jni_sys::{JNI_OK, JNIEnv, jobject};

/// `org.nares.app.NativeAudio.init(context)`. Only the first call counts, since a second would panic.
///
/// # Safety
/// Only the Java VM may call this, with the application's context.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn Java_org_nares_app_NativeAudio_init(
    env: *mut JNIEnv,
    _this: jobject,
    context: jobject,
) {
    static ONCE: Once = Once::new();
    // SAFETY: the VM passes a valid environment for this thread, and the global reference is never released.
    ONCE.call_once(|| unsafe {
        let functions = &(**env).v1_2;
        let mut vm = std::ptr::null_mut();
        if (functions.GetJavaVM)(env, &raw mut vm) == JNI_OK {
            let lasting_context = (functions.NewGlobalRef)(env, context);
            ndk_context::initialize_android_context(vm.cast(), lasting_context.cast());
        }
    });
}
