# JNA finds fields and methods by name, in its own classes and in the bindings.
-keep class com.sun.jna.** { *; }
-keep class * extends com.sun.jna.** { *; }
-keep class org.nares.core.** { *; }
-keepattributes RuntimeVisibleAnnotations
-dontwarn java.awt.**

# The core exports a function under this name.
-keep class org.nares.app.NativeAudio { native <methods>; }
