import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** A modelled method, as the running JDK or a real library has it. */
record Member(String signature, Class<?> owner, String name, Executable real) {
    /** Finds `java/lang/String substring int,int`. */
    static Member find(String signature) throws ClassNotFoundException {
        String[] words = signature.split(" ", -1);
        Class<?> owner = Class.forName(words[0].replace('/', '.'), false, Member.class.getClassLoader());
        List<Executable> candidates = new ArrayList<>();
        if (words[1].equals("<init>")) {
            candidates.addAll(List.of(owner.getDeclaredConstructors()));
        } else {
            candidates.addAll(List.of(owner.getMethods()));
            candidates.addAll(List.of((owner.isInterface() ? Object.class : owner).getDeclaredMethods()));
            candidates.removeIf(method -> !method.getName().equals(words[1]));
        }
        candidates.removeIf(candidate -> !parameters(candidate).equals(words[2]));
        candidates.sort(Comparator.comparing(Executable::isSynthetic).thenComparing(Executable::toString));
        if (candidates.isEmpty()) throw new IllegalArgumentException("no such method: " + signature);
        return new Member(signature, owner, words[1], candidates.get(0));
    }

    static String parameters(Executable method) {
        return Arrays.stream(method.getParameterTypes()).map(Class::getSimpleName).collect(Collectors.joining(","));
    }

    boolean hasReceiver() {
        return real instanceof Method && !Modifier.isStatic(real.getModifiers());
    }

    Class<?> result() {
        return real instanceof Constructor<?> ? owner : ((Method) real).getReturnType();
    }

    /** Its declaration for a stub, through which javac can call what Kotlin has marked as synthetic. */
    String declaration() {
        List<String> parameters = new ArrayList<>();
        for (Class<?> type : real.getParameterTypes()) parameters.add(type.getCanonicalName() + " p" + parameters.size());
        return "public static native " + result().getCanonicalName() + " " + name + "(" + String.join(", ", parameters) + ");";
    }
}
