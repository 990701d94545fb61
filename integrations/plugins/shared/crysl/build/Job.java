package crysl.build;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** What a plugin can have the checker do. */
public enum Job {
    CHECK,
    REPORT,
    BASELINE;

    public static final String NOTHING_TO_CHECK = "crysl has checked nothing: no module has main classes";

    /** The command and its own flags. */
    public List<String> command(File reports) throws IOException {
        List<String> command = new ArrayList<>();
        Collections.addAll(command, this == BASELINE ? "baseline" : "check");
        if (this == REPORT) {
            Files.createDirectories(reports.toPath());
            for (String format : new String[] {"html", "sarif", "json"}) {
                command.add("--report=" + format + "=" + new File(reports, "crysl." + format));
            }
        }
        return command;
    }

    /** Why the build must fail, or null. The advice says how to write a baseline. */
    public String failure(Run run, boolean failOnSkipped, String baselineAdvice) {
        switch (run.status()) {
            case Run.CLEAN:
                return null;
            case Run.FINDINGS:
                return this == CHECK
                        ? "crysl found misuse of cryptography, listed above. To accept it, run " + baselineAdvice
                        : null;
            case Run.PARTIAL:
                return this == CHECK && failOnSkipped
                        ? "crysl could not analyse all of the code, as listed above. To go on, turn off failOnSkipped"
                        : null;
            default:
                return "crysl could not do its job: " + String.join("\n", run.lines());
        }
    }
}
