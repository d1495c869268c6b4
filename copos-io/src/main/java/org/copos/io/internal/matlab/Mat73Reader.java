package org.copos.io.internal.matlab;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.copos.api.InvalidInputException;
import org.copos.io.internal.content.Content;
import org.copos.io.internal.content.Reading;
import org.copos.io.internal.document.Documents;
import org.copos.io.internal.document.Node;
import org.copos.io.internal.hdf5.Elements;
import org.copos.io.internal.hdf5.HdfFile;
import org.copos.io.internal.hdf5.HdfObject;
import org.copos.io.internal.scan.Bytes;
import org.copos.io.internal.scan.Limits;
import org.copos.io.internal.scan.Numbers;

/** Reads MATLAB files of version 7.3, which are HDF5 with attributes that name each array's class. */
public final class Mat73Reader {
    private static final int HEADER_BYTES = 512;

    private final HdfFile file;
    private final Reading reading;

    private Mat73Reader(HdfFile file, Reading reading) {
        this.file = file;
        this.reading = reading;
    }

    public static Content read(InputStream in, Reading reading) throws IOException {
        Mat73Reader reader = new Mat73Reader(new HdfFile(Bytes.read(in), HEADER_BYTES), reading);
        // The groups #refs# and #subsystem# hold what cells and objects point to.
        Map<String, Optional<HdfObject>> members =
                reader.file.root().members(name -> !name.startsWith("#") && reading.wants(name));
        members.keySet().removeIf(name -> name.startsWith("#"));
        return Documents.interpret(reader.values(members, 0), "MATLAB v7.3", reading);
    }

    private Map<String, Object> values(Map<String, Optional<HdfObject>> members, int depth) throws IOException {
        Map<String, Object> values = new LinkedHashMap<>();
        for (Map.Entry<String, Optional<HdfObject>> member : members.entrySet()) {
            values.put(
                    member.getKey(),
                    member.getValue().isEmpty()
                            ? Node.SKIPPED
                            : value(member.getValue().get(), depth));
        }
        return values;
    }

    private Object value(HdfObject object, int depth) throws IOException {
        Shapes.requireDepth(depth);
        Optional<Elements> named = object.attribute("MATLAB_class");
        String type = named.isPresent() ? named.get().text() : "";
        if (object.attribute("MATLAB_object_decode").isPresent()) {
            return Shapes.OBJECT;
        }
        Optional<Elements> height = object.attribute("MATLAB_sparse");
        if (height.isPresent()) {
            return sparse(height.get().bits(0), object.members(name -> true));
        }
        if (object.isGroup()) {
            return struct(object.members(name -> true), depth);
        }
        Optional<Elements> empty = object.attribute("MATLAB_empty");
        if (empty.isPresent() && empty.get().bits(0) != 0) {
            return List.of();
        }
        int[] shape = object.shape();
        int[] dimensions = IntStream.range(0, Math.max(2, shape.length))
                .map(k -> k < shape.length ? shape[shape.length - 1 - k] : 1)
                .toArray();
        Elements elements = object.elements();
        if (elements.isReferences()) {
            return Shapes.isRow(dimensions) ? cells(elements, depth) : Shapes.GRID;
        }
        if (elements.isCompound()) {
            return Shapes.COMPLEX;
        }
        if (type.equals("char")) {
            return dimensions.length > 2 ? Shapes.GRID : text(elements, dimensions[0], dimensions[1]);
        }
        if (elements.isSingle()) {
            reading.sawPrecision(24);
        }
        return Shapes.numeric(dimensions, type.equals("logical"), (first, length) -> numbers(elements, first, length));
    }

    /** The fields of a struct array are lists of references with no class of their own. */
    private Object struct(Map<String, Optional<HdfObject>> members, int depth) throws IOException {
        boolean array = !members.isEmpty()
                && members.values().stream()
                        .flatMap(Optional::stream)
                        .allMatch(field -> !field.isGroup()
                                && field.attribute("MATLAB_class").isEmpty());
        Map<String, Object> fields = values(members, depth + 1);
        return array ? Shapes.structs(fields) : fields;
    }

    private List<Object> cells(Elements references, int depth) throws IOException {
        List<Object> cells = new ArrayList<>();
        while (cells.size() < references.count()) {
            cells.add(value(file.referenced(references.bits(cells.size())), depth + 1));
        }
        return cells;
    }

    private static Object text(Elements characters, int height, int width) throws IOException {
        Limits.requireHeap(height * (4.0 * width + 60), "a text in it");
        List<String> rows = new ArrayList<>();
        for (int i = 0; i < height && width > 0; i++) {
            StringBuilder row = new StringBuilder();
            for (long j = 0; j < width; j++) {
                row.append((char) characters.bits(j * height + i));
            }
            rows.add(height == 1 ? row.toString() : row.toString().trim());
        }
        return rows.size() == 1 ? rows.get(0) : rows;
    }

    /** Compressed columns: jc tells where each starts in ir and data, which a matrix of zeros does not have. */
    private static Object sparse(long height, Map<String, Optional<HdfObject>> parts) throws IOException {
        Elements starts = part(parts, "jc");
        long width = starts.count() - 1;
        if (width < 1 || starts.bits(width) == 0) {
            return Shapes.sparse(height, width, entries -> {});
        }
        Elements rows = part(parts, "ir");
        Elements data = part(parts, "data");
        if (data.isCompound()) {
            return Shapes.COMPLEX;
        }
        return Shapes.sparse(height, width, entries -> {
            Numbers ends = numbers(starts, 0, (int) width + 1);
            for (int j = 0; j < width; j++) {
                double length = ends.get(j + 1) - ends.get(j);
                if (!(length >= 0
                        && length <= (double) height
                        && ends.get(j + 1) <= (double) Math.min(rows.count(), data.count()))) {
                    throw new InvalidInputException("it is damaged: the columns of a sparse matrix do not fit it");
                }
                Numbers indices = numbers(rows, (long) ends.get(j), (int) length);
                Numbers values = numbers(data, (long) ends.get(j), (int) length);
                for (int k = 0; k < values.size(); k++) {
                    entries.at((int) indices.get(k), j).add(values, k);
                }
            }
        });
    }

    private static Elements part(Map<String, Optional<HdfObject>> parts, String name) throws IOException {
        return parts.getOrDefault(name, Optional.empty())
                .orElseThrow(() -> new InvalidInputException("it is damaged: a sparse matrix lacks its " + name))
                .elements();
    }

    private static Numbers numbers(Elements elements, long first, int length) {
        try {
            return elements.numbers(first, length);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
