<?xml version="1.0" encoding="utf-8"?>
<resources>
    <color name="background">#101418</color>

    <style name="Nares" parent="android:Theme.Material.NoActionBar">
        <item name="android:windowBackground">@color/background</item>
        <item name="android:colorAccent">#8CC8F0</item>
        <item name="android:statusBarColor">@android:color/transparent</item>
        <item name="android:navigationBarColor">@android:color/transparent</item>
    </style>
</resources>
