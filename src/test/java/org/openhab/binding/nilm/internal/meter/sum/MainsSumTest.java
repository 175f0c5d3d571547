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

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainsSumTest {
    @ParameterizedTest
    @CsvSource({
        "a+b+c, '', 100 200 300, 100 200 300",
        "a+b-c, '', 100 200 50, 100 200 -50",
        "in-out, '', 100 0, ''",
        "in1-out1+in2-out2, '', 100 0 0 40, 100 -40",
        "in1+in2-out1-out2, '', 100 0 0 40, 100 -40",
        "a, sun, -100 300, ''",
        "a+b, sun, -100 0 300, 50 150",
        "a+b, sun1+sun2, -100 0 300 10, 200 10"
    })
    void phasesAreKeptApartAndAddUp(String grid, String generation, String values, String phases) {
        MainsSum.Total total = new MainsSum(sum(grid), sum(generation), Reactive.NONE).of(numbers(values));
        assertArrayEquals(numbers(phases), total.phases());
        assertEquals(Double.NaN, total.reactive());
    }

    @ParameterizedTest
    @CsvSource({
        "REACTIVE_POWER, a, q, 400 -300, -300",
        "APPARENT_POWER, a, s, -400 500, 300",
        "APPARENT_POWER, a, s, 400 399, 0",
        "APPARENT_POWER, a+b, s+t, 400 60 500 100, 380",
        "APPARENT_POWER, a+b, s, 300 100 500, 300",
        "POWER_FACTOR, a, f, 400 0.8, 300",
        "POWER_FACTOR, a, f, 400 -80, 300",
        "POWER_FACTOR, a+b, f+g, 400 0 0.8 0, 300",
        "POWER_FACTOR, a, f, 400 NaN, NaN"
    })
    void everyFormGivesReactivePower(Reactive.Form form, String grid, String side, String values, double vars) {
        assertEquals(
                vars,
                new MainsSum(sum(grid), SignedSum.EMPTY, new Reactive(form, sum(side)))
                        .of(numbers(values))
                        .reactive());
    }

    @Test
    void settingsThatContradictEachOtherAreRefused() {
        assertThrows(IllegalArgumentException.class, () -> Reactive.oneOf(sum("q"), sum("s"), sum("")));
        Reactive two = Reactive.oneOf(sum(""), sum(""), sum("f+g"));
        assertThrows(IllegalArgumentException.class, () -> new MainsSum(sum("a+b+c"), SignedSum.EMPTY, two));
    }

    static SignedSum sum(String text) {
        return SignedSum.parse(text, name -> name.matches("\\w+")).orElse(SignedSum.EMPTY);
    }

    private static double[] numbers(String text) {
        return Stream.of(text.split(" "))
                .filter(word -> !word.isEmpty())
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
