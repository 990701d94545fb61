import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;

/** Run by the JVM and by an interpreter of the IR, which must agree. Written in Java 1.4, for the sake of jsr. */
public class Semantics {
    static int total;
    static long wideTotal;
    int count;
    long wideCount;

    public static void main(String[] arguments) throws Exception {
        int[] samples = {0, 1, 2, 3, -7, 200, 70000, Integer.MIN_VALUE};
        Method[] methods = Semantics.class.getDeclaredMethods();
        for (int m = 0; m < methods.length; m++) {
            for (int i = 0; i < 64 && methods[m].getName().startsWith("test"); i++) {
                int a = samples[i / 8], b = samples[i % 8];
                Object result;
                try {
                    result = methods[m].invoke(null, new Object[] {Integer.valueOf(a), Integer.valueOf(b)});
                } catch (InvocationTargetException e) {
                    result = e.getCause().getClass().getName().replace('.', '/');
                }
                System.out.println(methods[m].getName() + " " + a + " " + b + " " + result);
            }
        }
    }

    static long testInts(int a, int b) {
        int x = (a - b) * 31 + (a << b) - (a >> b) * 3 + (a >>> b) * 5;
        x += 1000;
        x -= 3;
        return (x & b) + (x | a) * 7 + (-x ^ -1) + a / b * 11 + a % b;
    }

    static long testLongs(int a, int b) {
        long x = a * 4000000000L + 1L, y = b - 0L;
        return (x - y) * 31 + (x << b) - (x >> b) * 3 + (x >>> b) * 5 + (x & y) + (x | y) * 7 + (-x ^ y) + x / y + x % y;
    }

    static long testFloats(int a, int b) {
        float f = (a - 2f) * 1.5f / (b + 0.25f) + 1f + -(a % 3.5f);
        double d = (a - 1d) * 1.5 / (b + 0.25) + -(b % 2.5);
        long order = (f < 0f ? 1 : 0) + (f > b ? 2 : 0) + (d <= 0d ? 4 : 0) + (d >= a ? 8 : 0) + ((long) a < b ? 16 : 0);
        return order + 32 * ((int) f + (long) f * 3 + (int) d * 5 + (long) (d + f) * 7 + (long) (float) d);
    }

    static long testConversions(int a, int b) {
        long wide = a * 3000000007L + b;
        return (byte) a + (char) a * 3 + (short) a * 5 + (int) wide + (long) (float) wide - (long) (double) wide;
    }

    static long testBranches(int a, int b) {
        int[] some = a > 1 ? new int[1] : null, other = b > 1 ? some : null;
        return (a == 0 ? 1 : 0) | (a != 0 ? 2 : 0) | (a < 0 ? 4 : 0) | (a >= 0 ? 8 : 0) | (a > 0 ? 16 : 0)
            | (a <= 0 ? 32 : 0) | (a == b ? 64 : 0) | (a != b ? 128 : 0) | (a < b ? 256 : 0) | (a >= b ? 512 : 0)
            | (a > b ? 1024 : 0) | (a <= b ? 2048 : 0) | (some == null ? 4096 : 0) | (some != null ? 8192 : 0)
            | (some == other ? 16384 : 0) | (some != other ? 32768 : 0);
    }

    static long testSwitches(int a, int b) {
        int x = 0;
        switch (a) { case 0: x += 1; case 1: x += 2; break; case 3: x += 4; default: x += 8; }
        switch (b) { case -7: x *= 3; break; case 70000: x *= 5; case Integer.MIN_VALUE: x *= 7; }
        return x;
    }

    static long testSwappingLoops(int a, int b) {
        long before = 0;
        outer:
        for (int i = 0; i < 5; i++) {
            for (int j = 0; j < i; j++) {
                int spare = a;
                before = a;
                a = b;
                b = spare;
                if (a == j) continue outer;
                if (b == i) break outer;
            }
            b++;
        }
        return before * 961 + a * 31 + b;
    }

    static long testStackShuffles(int a, int b) {
        Semantics object = new Semantics();
        int[] ints = new int[2];
        long[] longs = new long[2];
        total = a;
        wideTotal = b;
        wide(a, b, 0.5, a);
        long sum = (object.count = a) + (object.wideCount = b) * 3 + (ints[1] = b) * 5 + (longs[1] = a) * 7;
        sum += object.count++ + object.wideCount-- * 3 + ints[1]++ * 5 + longs[1]++ * 7 + total++ + wideTotal++;
        return sum + object.count + object.wideCount + ints[1] + longs[1] + wide(sum, a, 2.0, b) + total + wideTotal;
    }

    static long wide(long first, int second, double third, int fourth) {
        return first - second * 3 + (long) third * 5 - fourth * 7;
    }

    static long testArrays(int a, int b) {
        byte[] bytes = {1, -2, (byte) 200, 0};
        char[] chars = {'a', '\uffff', 0, 'b'};
        long[] longs = {5000000000L, 1, a, -1};
        short[] shorts = {(short) a, 300, -300, 4};
        double[] doubles = {0.5, 1, 2, b};
        int[][] rows = {{1, 100000}, {a, 4}}, grid = new int[2][3];
        grid[1][2] = rows[a & 1][b & 1];
        return bytes[a] + chars[a] * 3 + longs[b] + shorts[b] + (long) doubles[a] + grid[1][2] + grid[0].length;
    }

    static long testHandlersSeeOldValues(int a, int b) {
        int x = 1;
        try {
            x = 2;
            x = a / b;
            x += 100;
            x = new int[] {5, 6}[a];
            try {
                if (b == 2) throw new IllegalStateException();
                x = b / a;
            } catch (IllegalArgumentException e) {
                return -1;
            }
        } catch (ArithmeticException e) {
            return x * 10L + 1;
        } catch (RuntimeException e) {
            return x * 10L + 2;
        }
        return x * 10L;
    }

    static long testNestedFinally(int a, int b) {
        long x = 1;
        for (int i = 0; i < 4; i++) {
            try {
                try {
                    if (a == i) continue;
                    x = x * 3 + 7 / (b - i);
                    if (a == 200) return x;
                } finally {
                    try {
                        x = x * 5 + 9 / (a + 7);
                    } finally {
                        x++;
                        if (b == 70000) break;
                    }
                    if (b == 2) continue;
                }
                x *= 7;
            } catch (ArithmeticException e) {
                x = x * 11 + i;
            } finally {
                synchronized (new Semantics()) {
                    x ^= i;
                }
            }
        }
        return x;
    }
}
