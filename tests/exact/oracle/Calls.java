import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.BaseStream;

/** Writes statements that call a modelled method, alone or among others, and show all that they have touched. */
final class Calls {
    private record Variable(String name, Class<?> type) {}

    private final Grammar grammar;
    private final List<Member> members;
    private final Random random;
    private final boolean isTame;
    private final StringBuilder code = new StringBuilder();
    private final List<Variable> variables = new ArrayList<>();
    private int count;

    Calls(Grammar grammar, List<Member> members, Random random, boolean isTame) {
        this.grammar = grammar;
        this.members = members;
        this.random = random;
        this.isTame = isTame;
    }

    /** The statements end by setting `r`. */
    String around(Member member) {
        String special = "call:" + member.owner().getSimpleName() + "." + member.name();
        if (grammar.has(special)) return "r = " + draw(special) + ";";
        Variable receiver = member.hasReceiver() ? declare(member.owner(), drawFor(member, "this", member.owner())) : null;
        if (!isTame && !(receiver != null && isStream(receiver.type()))) others();
        call(member, receiver);
        if (!isTame && !isEndless(member)) others();
        List<String> shown = new ArrayList<>(List.of("\"\""));
        for (Variable variable : variables) {
            Class<?> type = variable.type();
            String name = "show:" + type.getSimpleName();
            if (!grammar.has(name)) name = type.isArray() ? "show:array" : "show:Object";
            shown.add("(" + draw(name).replace("%", variable.name()) + ")");
        }
        return code + "r = " + String.join(" + '|' + ", shown) + ";";
    }

    private static boolean isStream(Class<?> type) {
        return BaseStream.class.isAssignableFrom(type);
    }

    private static boolean isEndless(Member member) {
        return member.name().equals("iterate") || member.name().equals("generate");
    }

    private void others() {
        for (int left = random.nextInt(3); left > 0 && !variables.isEmpty(); left--) {
            Variable receiver = variables.get(random.nextInt(variables.size()));
            List<Member> fitting = members.stream()
                .filter(other -> other.hasReceiver() && other.owner() != Object.class && !other.real().isSynthetic())
                .filter(other -> other.owner().isAssignableFrom(receiver.type()))
                .toList();
            if (!fitting.isEmpty()) call(fitting.get(random.nextInt(fitting.size())), receiver);
        }
    }

    private void call(Member member, Variable receiver) {
        List<String> arguments = new ArrayList<>();
        for (Class<?> type : member.real().getParameterTypes()) {
            String value = drawFor(member, String.valueOf(arguments.size()), type);
            boolean isMutable = type.isArray() || List.of("List", "Collection", "Map", "ByteBuffer").contains(type.getSimpleName());
            arguments.add(isMutable ? declare(type, value).name() : cast(type, value));
        }
        String list = "(" + String.join(", ", arguments) + ")";
        String call;
        if (receiver == null) {
            String owner = member.owner().getCanonicalName();
            call = member.name().equals("<init>") ? "new " + owner + list : owner + "." + member.name() + list;
        } else {
            Class<?> through = member.real().isSynthetic() && member.name().equals("compareTo") ? Comparable.class : member.owner();
            call = "(" + cast(through, receiver.name()) + ")." + member.name() + list;
            if (isStream(receiver.type())) variables.remove(receiver);
        }
        if (member.result() == void.class) {
            code.append(call).append("; ");
        } else {
            declare(member.result(), call);
        }
    }

    /** By the most specific symbol that the grammar has. */
    private String drawFor(Member member, String position, Class<?> type) {
        String owner = member.owner().getSimpleName();
        String method = member.name().replace("$default", "");
        String name = type.getSimpleName();
        boolean isMask = member.name().endsWith("$default") && position.equals(String.valueOf(member.real().getParameterCount() - 2));
        if (isMask) return draw("mask:" + method);
        for (String place : List.of(owner + "." + method + "." + position, method + "." + position, owner + "." + method, method, owner)) {
            if (grammar.has(name + "@" + place) && (!position.equals("this") || place.endsWith("this"))) return draw(name + "@" + place);
        }
        return draw(name);
    }

    private String draw(String symbol) {
        return grammar.draw(symbol, random, isTame || random.nextInt(3) == 0);
    }

    private static String cast(Class<?> type, String value) {
        return "(" + type.getCanonicalName() + ") (" + value + ")";
    }

    private Variable declare(Class<?> type, String value) {
        Variable variable = new Variable("v" + count++, type);
        code.append(type.getCanonicalName()).append(" ").append(variable.name()).append(" = ").append(cast(type, value)).append("; ");
        variables.add(variable);
        return variable;
    }
}
