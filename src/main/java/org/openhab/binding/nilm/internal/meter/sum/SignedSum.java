/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.meter.sum;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import org.eclipse.jdt.annotation.NonNullByDefault;

/** A sum of named powers as a user types it, such as {@code import-export+solar}. */
@NonNullByDefault
public record SignedSum(List<Term> terms) {
    /** @param sign 1 or -1 */
    public record Term(int sign, String name) {}

    public static final SignedSum EMPTY = new SignedSum(List.of());

    private static final int LONGEST_TEXT = 4000;

    public SignedSum {
        terms = List.copyOf(terms);
    }

    /**
     * Cuts a text into names. A name may itself hold a sign, as {@code Home-Mains_A} does; the longest that fits wins.
     *
     * @return empty if the text is no sum of names
     */
    public static Optional<SignedSum> parse(String text, Predicate<String> isName) {
        String sum = text.strip();
        if (sum.length() > LONGEST_TEXT) {
            return Optional.empty();
        } else if (!sum.isEmpty() && isName.test(sum)) {
            return Optional.of(new SignedSum(List.of(new Term(1, sum))));
        }
        // From the end: the terms of each tail that is a sum, by where it starts
        NavigableMap<Integer, List<Term>> tails = new TreeMap<>(Map.of(sum.length(), List.of()));
        for (int start = sum.length() - 1; start >= 0; start--) {
            boolean signed = sum.charAt(start) == '+' || sum.charAt(start) == '-';
            for (int end : signed || start == 0 ? tails.descendingKeySet() : Set.<Integer>of()) {
                String name = sum.substring(signed ? start + 1 : start, end).strip();
                if (!name.isEmpty() && isName.test(name)) {
                    List<Term> terms = new ArrayList<>(tails.getOrDefault(end, List.of()));
                    terms.add(0, new Term(sum.charAt(start) == '-' ? -1 : 1, name));
                    tails.put(start, terms);
                    break;
                }
            }
        }
        return Optional.ofNullable(tails.get(0))
                .filter(terms -> !terms.isEmpty())
                .map(SignedSum::new);
    }

    /** With each name replaced by those that it is the sum of. */
    public SignedSum expanded(Function<String, List<String>> summands) {
        return new SignedSum(terms.stream()
                .flatMap(term -> summands.apply(term.name()).stream().map(name -> new Term(term.sign(), name)))
                .toList());
    }

    public int size() {
        return terms.size();
    }

    public List<String> names() {
        return terms.stream().map(Term::name).toList();
    }

    /** @param watts of each term by its place; one NaN makes the sum NaN */
    public double of(IntToDoubleFunction watts) {
        double sum = 0;
        for (int i = 0; i < terms.size(); i++) {
            sum += terms.get(i).sign() * watts.applyAsDouble(i);
        }
        return sum;
    }
}
