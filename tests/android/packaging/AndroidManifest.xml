<?xml version="1.0" encoding="utf-8"?>
<!-- The package is not that of the classes, as after <manifest package="old.name"> has become an application id. -->
<manifest xmlns:android="http://schemas.android.com/apk/res/android" package="net.brand.safe"
    android:versionCode="42" android:versionName='1.4 β'>
    <uses-sdk android:minSdkVersion="23" android:targetSdkVersion="29" />
    <application>
        <activity android:name="okbox.Login" />
        <activity android:name="com.acme.vault.Main">
            <intent-filter>
                <action android:name="android.intent.action.MAIN" />
                <category android:name="android.intent.category.LAUNCHER" />
            </intent-filter>
        </activity>
    </application>
</manifest>
