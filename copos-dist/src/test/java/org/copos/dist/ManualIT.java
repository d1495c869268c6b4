package org.copos.dist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Keeps the manual true: the README's commands run in a copy of the sources that has never been built. */
class ManualIT {
    @TempDir
    Path folder;

    static List<String> blocks(Path page, String language) throws IOException {
        return Pattern.compile("(?ms)^```" + language + "\n(.*?)^```$")
                .matcher(Files.readString(page))
                .results()
                .map(block -> block.group(1))
                .toList();
    }

    private static List<Path> pages(Path root) throws IOException {
        try (Stream<Path> docs = Files.list(root.resolve("docs"))) {
            return Stream.concat(
                            Stream.of(root.resolve("README.md")),
                            docs.filter(page -> page.toString().endsWith(".md")))
                    .toList();
        }
    }

    private Path freshCopy() throws IOException {
        Path copy = folder.resolve("a fresh checkout");
        try (Stream<Path> files = Files.walk(Built.ROOT)) {
            for (Path file : files.filter(Files::isRegularFile)
                    .map(Built.ROOT::relativize)
                    .toList()) {
                if (!file.toString().matches("(.*/)?(target|\\.git)(/.*)?")) {
                    Files.createDirectories(copy.resolve(file).getParent());
                    Files.copy(Built.ROOT.resolve(file), copy.resolve(file), StandardCopyOption.COPY_ATTRIBUTES);
                }
            }
        }
        return copy;
    }

    private static String withoutTimes(String output) {
        return output.replaceAll("after \\S+ s", "after a time").strip();
    }

    @Test
    void thePagesShowWhatTheirCommandsPrint() throws Exception {
        Path checkout = freshCopy();
        List<String> transcripts = new ArrayList<>();
        for (Path page : pages(Built.ROOT)) {
            transcripts.addAll(blocks(page, "console"));
        }
        assertFalse(transcripts.isEmpty());
        for (String step : String.join("", transcripts).substring(2).split("\n\\$ ")) {
            String[] commandAndOutput = (step + "\n").split("\n", 2);
            Finished finished =
                    Finished.tool(checkout, "sh", "-c", commandAndOutput[0]).succeeded();
            assertEquals(withoutTimes(commandAndOutput[1]), withoutTimes(finished.out()), commandAndOutput[0]);
        }
        Path link = Files.createSymbolicLink(folder.resolve("copos"), checkout.resolve("copos"));
        assertEquals("", Finished.tool(folder, link, "--version").succeeded().err(), "it is built only once");
    }

    @Test
    void theJavaSnippetsComeFromTheEmbeddingExample() throws IOException {
        String example = Files.readString(Built.example("embedding/src/main/java/example/embedding/Main.java"))
                .replaceAll("\\s", "");
        for (String page : List.of("README.md", "docs/java.md")) {
            List<String> snippets = blocks(Built.ROOT.resolve(page), "java");
            assertFalse(snippets.isEmpty(), page);
            snippets.forEach(snippet -> assertTrue(example.contains(snippet.replaceAll("\\s", "")), snippet));
        }
    }

    @Test
    void everyLinkLeadsSomewhereAndTheReadmeListsEveryPage() throws IOException {
        String readme = Files.readString(Built.ROOT.resolve("README.md"));
        for (Path page : pages(Built.ROOT)) {
            assertTrue(
                    page.endsWith("README.md") || readme.contains("(docs/" + page.getFileName() + ")"), page::toString);
        }
        assertLinksLeadSomewhere(Built.ROOT);
    }

    /** Each link of the manual under this folder leads to a file, and to a heading if it names one. */
    static void assertLinksLeadSomewhere(Path root) throws IOException {
        for (Path page : pages(root)) {
            Matcher link = Pattern.compile("]\\(([\\w./-]*)(?:#([\\w-]+))?\\)").matcher(Files.readString(page));
            while (link.find()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                assertTrue(
                        Files.exists(target)
                                && (link.group(2) == null || anchors(target).contains(link.group(2))),
                        page + ": " + link.group());
            }
        }
    }

    private static List<String> anchors(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.matches("#+ .*"))
                .map(line -> line.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\w -]", "")
                        .strip()
                        .replace(' ', '-'))
                .toList();
    }
}
