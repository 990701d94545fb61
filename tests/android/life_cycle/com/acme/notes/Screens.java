package com.acme.notes;

import android.app.Activity;
import android.os.Bundle;
import android.view.View;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import javax.crypto.Cipher;
import javax.crypto.KeyGenerator;
import javax.crypto.SecretKey;
import javax.crypto.spec.SecretKeySpec;

/** Android makes these objects and calls their callbacks; nothing in the app does. */
public class Screens {
    static SecretKey freshKey() throws GeneralSecurityException {
        KeyGenerator generator = KeyGenerator.getInstance("AES");
        generator.init(256);
        return generator.generateKey();
    }

    public static class Sound extends Activity implements View.OnClickListener {
        private Cipher cipher;
        private byte[] note = new byte[64];

        @Override
        protected void onCreate(Bundle state) {
            super.onCreate(state);
            try {
                cipher = Cipher.getInstance("AES/GCM/NoPadding");
                cipher.init(Cipher.ENCRYPT_MODE, freshKey());
            } catch (GeneralSecurityException e) {
                throw new IllegalStateException(e);
            }
            findViewById(1).setOnClickListener(this);
        }

        @Override
        public void onClick(View view) {
            try {
                note = cipher.doFinal(note);
            } catch (GeneralSecurityException e) {
                finish();
            }
        }
    }

    public static class NeverInitialised extends Activity implements View.OnClickListener {
        private Cipher cipher;
        private byte[] note = new byte[64];

        @Override
        protected void onCreate(Bundle state) {
            super.onCreate(state);
            try {
                cipher = Cipher.getInstance("AES/GCM/NoPadding");
            } catch (GeneralSecurityException e) {
                throw new IllegalStateException(e);
            }
            findViewById(1).setOnClickListener(this);
        }

        @Override
        public void onClick(View view) {
            try {
                note = cipher.doFinal(note); // expect: typestate
            } catch (GeneralSecurityException e) {
                finish();
            }
        }
    }

    public static class InitialisedOnClick extends Activity {
        private Cipher cipher;
        private SecretKey key;
        private byte[] note = new byte[64];

        @Override
        protected void onCreate(Bundle state) {
            super.onCreate(state);
            try {
                key = freshKey();
                cipher = Cipher.getInstance("AES/GCM/NoPadding");
            } catch (GeneralSecurityException e) {
                throw new IllegalStateException(e);
            }
            findViewById(1).setOnClickListener(view -> {
                try {
                    cipher.init(Cipher.ENCRYPT_MODE, key);
                    note = cipher.doFinal(note);
                } catch (GeneralSecurityException e) {
                    finish();
                }
            });
        }
    }

    public static class ChosenOnCreate extends Activity {
        private String algorithm;
        private byte[] note = new byte[64];

        @Override
        protected void onCreate(Bundle state) {
            super.onCreate(state);
            algorithm = "MD5";
            findViewById(1).setOnClickListener(new View.OnClickListener() {
                @Override
                public void onClick(View view) {
                    try {
                        note = MessageDigest.getInstance(algorithm).digest(note); // expect: constraint
                    } catch (GeneralSecurityException e) {
                        finish();
                    }
                }
            });
        }
    }

    public static class Configured extends Activity {
        SecretKey text;
        SecretKey raw;
        SecretKey received;

        @Override
        protected void onResume() {
            super.onResume();
            text = new SecretKeySpec(BuildConfig.NOTE_KEY.getBytes(StandardCharsets.UTF_8), "AES"); // expect: jca/SecretKeySpec/hard-coded-key
            raw = new SecretKeySpec(BuildConfig.RAW_KEY, "AES"); // expect: jca/SecretKeySpec/hard-coded-key
            received = new SecretKeySpec(getIntent().getByteArrayExtra("key"), "AES");
        }
    }
}
