import java.lang.reflect.Executable;
import java.util.ArrayList;
import java.util.List;

/** Prints each method of the rows `CLASSES: METHODS` that none of the row's classes has, nor a common subtype. */
public final class Rows {
    private static final List<Class<?>> SUBTYPES = List.of(
        java.util.LinkedList.class, java.util.Stack.class, java.util.TreeSet.class, java.util.concurrent.LinkedBlockingQueue.class);

    private Rows() {}

    public static void main(String[] rows) throws ClassNotFoundException {
        for (String row : rows) {
            List<Executable> real = new ArrayList<>();
            boolean isOnlyJdk = true;
            for (String name : row.split(":")[0].split("\\s+")) {
                if (name.startsWith("java/")) {
                    addMembers(Class.forName(name.replace('/', '.')), real);
                } else if (!name.startsWith("javax/")) {
                    isOnlyJdk = false;
                }
            }
            for (String method : row.split(":")[1].trim().split("\\s+")) {
                if (isOnlyJdk && real.stream().noneMatch(member -> matches(method, member))) System.out.println(method + " in " + row);
            }
        }
    }

    private static void addMembers(Class<?> type, List<Executable> real) {
        real.addAll(List.of(type.getDeclaredConstructors()));
        real.addAll(List.of(type.getDeclaredMethods()));
        real.addAll(List.of(type.getMethods()));
        for (Class<?> subtype : SUBTYPES) {
            if (type.isInterface() && type.isAssignableFrom(subtype)) real.addAll(List.of(subtype.getMethods()));
        }
    }

    private static boolean matches(String method, Executable member) {
        String name = member instanceof java.lang.reflect.Method ? member.getName() : "<init>";
        if (method.endsWith("*")) return name.startsWith(method.substring(0, method.length() - 1));
        return method.equals(name) || method.equals(name + "(" + Member.parameters(member) + ")");
    }
}
