package analysis;

import java.security.MessageDigest;

/** A condition that is too large to keep may be the one that keeps a bad value out of a field. */
public class FilteredStores {
    public static class Filtered {
        private String algorithm = "SHA-256";

        public void configure(int level) {
            boolean isLegacy = System.getenv("LEGACY") != null;
            String chosen = isLegacy ? "MD5" : "SHA-256";
            boolean isRefused = isLegacy;
            switch (level) {
                case 7: case 14: case 21: case 28: case 35: case 42: case 49: case 56: case 63: case 70:
                case 77: case 84: case 91: case 98: case 105: case 112: case 119: case 126: case 133: case 140:
                case 147: case 154: case 161: case 168: case 175: case 182: case 189: case 196: case 203: case 210:
                case 217: case 224: case 231: case 238: case 245: case 252: case 259: case 266: case 273: case 280:
                case 287: case 294: case 301: case 308: case 315: case 322: case 329: case 336: case 343: case 350:
                    isRefused = true;
            }
            if (!isRefused) {
                algorithm = chosen;
            }
        }

        public byte[] hash(byte[] data) throws Exception {
            return MessageDigest.getInstance(algorithm).digest(data); // unproven
        }
    }

    public static class Unfiltered {
        private String algorithm = "SHA-256";

        public void configure(int level) {
            boolean isLegacy = System.getenv("LEGACY") != null;
            String chosen = isLegacy ? "MD5" : "SHA-256";
            boolean isRefused = false;
            switch (level) {
                case 7: case 14: case 21: case 28: case 35: case 42: case 49: case 56: case 63: case 70:
                case 77: case 84: case 91: case 98: case 105: case 112: case 119: case 126: case 133: case 140:
                case 147: case 154: case 161: case 168: case 175: case 182: case 189: case 196: case 203: case 210:
                case 217: case 224: case 231: case 238: case 245: case 252: case 259: case 266: case 273: case 280:
                case 287: case 294: case 301: case 308: case 315: case 322: case 329: case 336: case 343: case 350:
                    isRefused = true;
            }
            if (!isRefused) {
                algorithm = chosen;
            }
        }

        public byte[] hash(byte[] data) throws Exception {
            return MessageDigest.getInstance(algorithm).digest(data); // expect: constraint
        }
    }
}
