package org.copos.io.generate;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.copos.api.InvalidInputException;

/** The sizes and seed of an instance. Each is optional. Immutable. */
public final class FamilyOptions {
    private final Map<String, Object> values;

    private FamilyOptions(Map<String, Object> values) {
        this.values = values;
    }

    public static FamilyOptions defaults() {
        return new FamilyOptions(Map.of());
    }

    /** The order of a matrix, the vertices of a graph, or the length of the words that are its vertices. */
    public FamilyOptions withOrder(int order) {
        return with("order", order);
    }

    /** The variables of a program, or the columns of a factor. */
    public FamilyOptions withVariables(int variables) {
        return with("variables", variables);
    }

    /** The probability of an edge. */
    public FamilyOptions withDensity(double density) {
        return with("density", density);
    }

    /** The least Hamming distance between words that are joined. */
    public FamilyOptions withDistance(int distance) {
        return with("distance", distance);
    }

    /** The number of ones in each word. */
    public FamilyOptions withWeight(int weight) {
        return with("weight", weight);
    }

    /** How a dual by Burer's theorem is written. The default is as published. */
    public FamilyOptions withForm(BurerForm form) {
        return with("form", form);
    }

    /** The modes of a switched system, the periods of a schedule, or the samples of a distribution. */
    public FamilyOptions withCount(int count) {
        return with("count", count);
    }

    public FamilyOptions withSeed(long seed) {
        return with("seed", seed);
    }

    int order(int fallback) {
        return number("order", fallback).intValue();
    }

    int variables(int fallback) {
        return number("variables", fallback).intValue();
    }

    double density(double fallback) {
        return number("density", fallback).doubleValue();
    }

    int distance(int fallback) {
        return number("distance", fallback).intValue();
    }

    int weight(int fallback) {
        return number("weight", fallback).intValue();
    }

    BurerForm form() {
        return (BurerForm) values.getOrDefault("form", BurerForm.PUBLISHED);
    }

    int count(int fallback) {
        return number("count", fallback).intValue();
    }

    long seed() {
        return number("seed", 0).longValue();
    }

    /** Refuses an option that would have no effect. */
    void allowOnly(String family, List<String> used) {
        for (String name : values.keySet()) {
            if (!used.contains(name)) {
                throw new InvalidInputException(
                        "the family " + family + " has no " + name + "; it takes " + String.join(", ", used));
            }
        }
    }

    private FamilyOptions with(String name, Object value) {
        Map<String, Object> copy = new TreeMap<>(values);
        copy.put(name, value);
        return new FamilyOptions(copy);
    }

    private Number number(String name, Number fallback) {
        return (Number) values.getOrDefault(name, fallback);
    }
}
