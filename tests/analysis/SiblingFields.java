package analysis;

import javax.crypto.spec.GCMParameterSpec;

/** An inherited field holds only what the constructors of the object's own class put there. */
public class SiblingFields {
    public abstract static class Base {
        private final int tagBytes;

        Base(int tagBytes) {
            this.tagBytes = tagBytes;
        }

        public int tagBytes() {
            return tagBytes;
        }
    }

    public static class Untagged extends Base {
        public Untagged() {
            super(0);
        }
    }

    public static class Good extends Base {
        public Good() {
            super(16);
        }

        public GCMParameterSpec spec(byte[] nonce) {
            return new GCMParameterSpec(tagBytes() * 8, nonce);
        }
    }

    public static class Bad extends Base {
        public Bad() {
            super(4);
        }

        public GCMParameterSpec spec(byte[] nonce) {
            return new GCMParameterSpec(tagBytes() * 8, nonce); // expect: constraint
        }
    }
}
