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

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openhab.binding.nilm.internal.meter.Reading;
import org.openhab.binding.nilm.internal.meter.line.LineDecoderTest;

class InputExpressionTest {

    private static final Reading READING = new Reading(LineDecoderTest.fields("ct1=100 ct2=20 ct3=3 solar=50"));

    @ParameterizedTest
    @CsvSource({"P1+P2-P3,117", "' - p1 + Solar',-50", "powerL2,20", "+ct3+ct3,6"})
    void sumsFieldsUnderAnyOfTheirNames(String input, double watts) {
        assertEquals(watts, InputExpression.parse(input).watts(READING));
    }

    @ParameterizedTest
    @CsvSource({"P2,220", "P5,220", "P3,240", "P1+P2,235", "P1-P2,235"})
    void eachClampHasTheVoltageOfItsOwnPhase(String input, double volts) {
        Reading reading = new Reading(LineDecoderTest.fields("v1=240 v2=220 v3=0 p1=2999 p2=999 p3=5 p5=0"));

        assertEquals(volts, InputExpression.parse(input).volts(reading), 1e-9);
    }

    @Test
    void aMissingFieldIsNotZero() {
        InputExpression input = InputExpression.parse("P1+P4");

        assertEquals(Double.NaN, input.watts(READING));
        assertEquals(List.of("P4"), input.missingFrom(READING));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " ", "P1+", "P1 P2", "P1,P2", "2*P1", "P1--P2", "(P1)", "Vrms", "P1+E1"})
    void anythingElseIsRefused(String input) {
        assertTrue(assertThrows(IllegalArgumentException.class, () -> InputExpression.parse(input))
                .getMessage()
                .startsWith("input: "));
    }
}
