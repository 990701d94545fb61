import java.lang.StackWalker.StackFrame;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.Provider;
import java.security.Security;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Runs a program, and writes a line for each algorithm that code outside the JDK asks a provider for. */
public final class Recorder extends Provider {
    private static final long serialVersionUID = 1;
    private static final Set<String> LINES = new LinkedHashSet<>();
    private static String transformation = "";

    private final Provider real;

    private Recorder(Provider real) {
        super(real.getName(), real.getVersionStr(), real.getInfo());
        this.real = real;
    }

    /** Takes the main class and the file for the record. */
    public static void main(String[] arguments) throws Exception {
        for (Provider provider : Security.getProviders()) {
            Security.removeProvider(provider.getName());
            Security.addProvider(new Recorder(provider));
        }
        Class.forName(arguments[0]).getMethod("main", String[].class).invoke(null, (Object) new String[0]);
        Files.write(Path.of(arguments[1]), LINES);
    }

    @Override
    public Set<Service> getServices() {
        return real.getServices();
    }

    @Override
    public Service getService(String type, String algorithm) {
        Service service = real.getService(type, algorithm);
        StackFrame caller = caller(type);
        if (caller != null) {
            record(caller, type, algorithm, service);
        }
        return service;
    }

    private static synchronized void record(StackFrame caller, String type, String algorithm, Service service) {
        // For one call, Cipher also asks for its transformation without the mode or the padding.
        boolean isPart = type.equals("Cipher") && isPartOf(algorithm, transformation);
        if (!isPart) {
            transformation = algorithm;
        }
        String place = caller.getClassName() + "." + caller.getMethodName() + "\t" + caller.getLineNumber();
        String names = service == null ? "" : service.getAlgorithm() + " " + aliases(service);
        LINES.add(String.join("\t", place, type, transformation, names));
    }

    private static boolean isPartOf(String part, String whole) {
        String[] pieces = whole.split("/");
        return pieces.length == 3
                && List.of(pieces[0], pieces[0] + "/" + pieces[1], pieces[0] + "//" + pieces[2]).stream()
                        .anyMatch(part::equalsIgnoreCase);
    }

    private static String aliases(Service service) {
        String[] parts = service.toString().split("aliases: \\[|]");
        return service.toString().contains("aliases: [") ? parts[1].replace(",", "") : "";
    }

    /** The code outside the JDK that has called getInstance of this type; null if the JDK asks for itself. */
    private static StackFrame caller(String type) {
        StackWalker walker = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);
        List<StackFrame> frames = walker.walk(all -> all.dropWhile(Recorder::isOwn).toList());
        for (int index = 1; index < frames.size(); index++) {
            if (frames.get(index).getDeclaringClass().getClassLoader() == Recorder.class.getClassLoader()) {
                StackFrame callee = frames.get(index - 1);
                boolean isAsked = callee.getMethodName().equals("getInstance")
                        && callee.getDeclaringClass().getSimpleName().equals(type);
                return isAsked ? frames.get(index) : null;
            }
        }
        return null;
    }

    private static boolean isOwn(StackFrame frame) {
        return frame.getDeclaringClass() == Recorder.class;
    }
}
