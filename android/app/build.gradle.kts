plugins {
    id("com.android.application")
    id("org.jetbrains.kotlin.android")
}

val repository: File = rootDir.parentFile

android {
    namespace = "org.nares.app"
    compileSdk = 36

    defaultConfig {
        applicationId = "org.nares.app"
        minSdk = 26
        targetSdk = 36
        versionCode = 1
        versionName = "0.1.0"
        // JNA ships more ABIs than the core. Without this the app would install where it cannot start.
        ndk { abiFilters += listOf("arm64-v8a", "armeabi-v7a", "x86_64") }
    }

    buildTypes {
        release {
            isMinifyEnabled = true
            isShrinkResources = true
            proguardFiles(getDefaultProguardFile("proguard-android-optimize.txt"), "proguard-rules.pro")
        }
    }

    compileOptions {
        sourceCompatibility = JavaVersion.VERSION_17
        targetCompatibility = JavaVersion.VERSION_17
    }

    sourceSets.getByName("main") {
        java.srcDir(repository.resolve("target/android/kotlin"))
        jniLibs.srcDir(repository.resolve("target/android/jniLibs"))
    }
}

kotlin {
    compilerOptions { jvmTarget.set(org.jetbrains.kotlin.gradle.dsl.JvmTarget.JVM_17) }
}

dependencies {
    // Before 5.18, JNA crashes on phones with 16 KB pages.
    implementation("net.java.dev.jna:jna:5.19.1@aar")
}

val buildCore = tasks.register<Exec>("buildCore") {
    description = "Builds the Rust library and its Kotlin bindings."
    workingDir = repository
    commandLine("cargo", "xtask", "android")
}

tasks.named("preBuild") { dependsOn(buildCore) }
