import dk.brics.automaton.Automaton;
import dk.brics.automaton.RegExp;
import dk.brics.automaton.State;
import dk.brics.automaton.Transition;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Grades the synthetic class with dk.brics.automaton, on all cores, and prints how many answers are right. */
public final class Brics {
    private static final Pattern KEY = Pattern.compile("id = '(\\w+)'\nreference = '(.*)'");
    private static final Pattern STATE = Pattern.compile("<state id=\"(\\d+)\".*");
    private static final Pattern ARROW = Pattern.compile("<from>(\\d+)</from><to>(\\d+)</to><read>(.)");

    /** The states of one answer, by name. All the class's automata are DFAs. */
    private final Map<String, State> states = new HashMap<>();
    private final Automaton automaton = new Automaton();

    private Brics() {}

    private State state(String name) {
        return states.computeIfAbsent(name, unused -> new State());
    }

    private void connect(String from, String symbol, String to) {
        state(from).addTransition(new Transition(symbol.charAt(0), state(to)));
    }

    private Automaton fromEdgeList(List<String> lines) {
        automaton.setInitialState(state(lines.get(0).substring("start: ".length())));
        List.of(lines.get(1).split(" ")).stream().skip(1).forEach(name -> state(name).setAccept(true));
        lines.stream().skip(2).map(line -> line.split(" ")).forEach(move -> connect(move[0], move[1], move[2]));
        return automaton;
    }

    private Automaton fromJflap(String xml) {
        automaton.setInitialState(state("0"));
        STATE.matcher(xml).results().forEach(found -> state(found.group(1)).setAccept(found.group().contains("<final")));
        ARROW.matcher(xml).results().forEach(found -> connect(found.group(1), found.group(3), found.group(2)));
        return automaton;
    }

    private static Automaton read(String text) {
        if (text.startsWith("<")) {
            return new Brics().fromJflap(text);
        }
        return text.startsWith("start:")
                ? new Brics().fromEdgeList(text.lines().toList())
                : new RegExp(text.replace('+', '|')).toAutomaton();
    }

    /** The shortest word on which an answer is wrong each way, or nothing if it is right. */
    private static String counterexamples(Path file, Map<String, Automaton> keys) {
        try {
            Automaton answer = read(Files.readString(file));
            Automaton key = keys.get(file.getFileName().toString().replaceFirst("\\..*", ""));
            if (answer.subsetOf(key) && key.subsetOf(answer)) {
                return "";
            }
            return answer.minus(key).getShortestExample(true) + " " + key.minus(answer).getShortestExample(true);
        } catch (IOException cause) {
            throw new UncheckedIOException(cause);
        }
    }

    public static void main(String[] arguments) throws IOException {
        Map<String, Automaton> keys = new HashMap<>();
        KEY.matcher(Files.readString(Path.of("class.toml")))
                .results()
                .forEach(found -> keys.put(found.group(1), read(found.group(2))));
        try (var paths = Files.walk(Path.of("class"))) {
            List<Path> files = paths.filter(Files::isRegularFile).toList();
            System.out.println(files.parallelStream().filter(file -> counterexamples(file, keys).isEmpty()).count());
        }
    }
}
