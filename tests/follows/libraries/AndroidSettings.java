package libraries;

import static java.security.MessageDigest.getInstance;

import android.content.SharedPreferences;
import android.os.Bundle;

/** A default is a possible value; the name of a setting is not. */
public class AndroidSettings {
    public static void defaults(SharedPreferences preferences, Bundle bundle) throws Exception {
        getInstance(preferences.getString("digest", "MD5")).digest(); // expect: constraint
        getInstance(preferences.getString("MD5", "SHA-256")).digest(); // unproven
        getInstance(bundle.getString("digest", "MD5")).digest(); // expect: constraint
        getInstance(bundle.getString("MD5")).digest(); // unproven
    }
}
