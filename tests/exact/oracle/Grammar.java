import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Draws Java expressions from grammar.txt, which describes its own form. */
final class Grammar {
    private static final Pattern SYMBOL = Pattern.compile("`([^`]+)`");

    private final Map<String, List<String>> tame = new HashMap<>();
    private final Map<String, List<String>> all = new HashMap<>();

    Grammar(Path file) throws IOException {
        for (String line : Files.readString(file).replace("\n    ", " ").split("\n")) {
            if (line.isBlank() || line.startsWith("#")) continue;
            String[] sides = line.split(" := ", 2);
            String[] kinds = sides[1].split(" ¡ ", 2);
            for (String name : sides[0].split(" ")) {
                tame.put(name, Arrays.asList(kinds[0].split(" ¦ ")));
                all.put(name, new ArrayList<>(tame.get(name)));
                if (kinds.length > 1) all.get(name).addAll(Arrays.asList(kinds[1].split(" ¦ ")));
            }
        }
    }

    boolean has(String name) {
        return all.containsKey(name);
    }

    String draw(String name, Random random, boolean isTame) {
        List<String> options = (isTame ? tame : all).get(name);
        if (options == null) throw new IllegalArgumentException("grammar.txt has no " + name);
        String option = options.get(random.nextInt(options.size())).replace("ε", "");
        return SYMBOL.matcher(option).replaceAll(symbol -> Matcher.quoteReplacement(draw(symbol.group(1), random, isTame)));
    }
}
