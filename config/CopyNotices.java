import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Copies the licence and notice files from the jars in a folder to legal/, for those modules that a runtime holds. */
final class CopyNotices {
    private CopyNotices() {}

    /** The arguments are the folder of jars, the folder legal/, and then the names of the linked modules. */
    public static void main(String[] arguments) throws IOException {
        List<String> linked = List.of(arguments).subList(2, arguments.length);
        for (ModuleReference module : ModuleFinder.of(Path.of(arguments[0])).findAll()) {
            if (linked.contains(module.descriptor().name())) {
                copy(module, Path.of(arguments[1], module.descriptor().name()));
            }
        }
    }

    private static void copy(ModuleReference module, Path folder) throws IOException {
        try (ModuleReader jar = module.open()) {
            for (String name : jar.list()
                    .filter(entry -> entry.matches("(?i)META-INF/.*(licen[cs]e|notice)[^/]*"))
                    .toList()) {
                Files.createDirectories(folder.resolve(name).getParent());
                Files.copy(jar.open(name).orElseThrow(), folder.resolve(name));
            }
        }
    }
}
