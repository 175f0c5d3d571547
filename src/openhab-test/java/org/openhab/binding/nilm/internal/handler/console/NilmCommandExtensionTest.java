/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.handler.console;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.anyString;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verifyNoInteractions;
import static org.mockito.Mockito.when;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openhab.binding.nilm.internal.handler.HouseholdHandler;
import org.openhab.binding.nilm.internal.handler.action.Times;
import org.openhab.binding.nilm.internal.handler.bridge.Outcome;
import org.openhab.binding.nilm.internal.home.teach.Teaching;
import org.openhab.binding.nilm.internal.home.teach.TeachingException;
import org.openhab.core.io.console.Console;
import org.openhab.core.thing.Thing;
import org.openhab.core.thing.ThingRegistry;

class NilmCommandExtensionTest {
    private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");

    private final List<Thing> bridges = new ArrayList<>();
    private final ThingRegistry things = mock(ThingRegistry.class);
    private final NilmCommandExtension command = new NilmCommandExtension(things, () -> BERLIN);

    @Test
    void theOnlyBridgeNeedsNoName() throws TeachingException {
        Teaching teaching = addBridge("nilm:meter:one");
        when(teaching.teach("Kettle", "", 1_700_000_000, 1_700_000_200)).thenReturn("Learnt.");
        assertEquals("Learnt.", execute("teach", "Kettle", "1700000000", "2023-11-14T23:16:40"));
    }

    @Test
    void oneOfSeveralBridgesMustBeNamed() throws TeachingException {
        Teaching one = addBridge("nilm:meter:one");
        when(addBridge("nilm:meter:two").undo()).thenReturn("Undone.");

        assertEquals("Begin with the UID of a bridge: nilm:meter:one, nilm:meter:two", execute("undo"));
        assertEquals("Undone.", execute("nilm:meter:two", "undo"));
        verifyNoInteractions(one);
    }

    @ParameterizedTest
    @CsvSource({
        "start, Usage: ",
        "start My Washing Machine, Put quotes",
        "teach Kettle noon 12:05, 'noon' is not a time",
        "teach Kettle 25:00 12:05, is not a time",
        "starter kettle high, is not a supply voltage"
    })
    void aMistakeIsExplained(String line, String expected) {
        Teaching teaching = addBridge("nilm:meter:one");
        String answer = execute(line.split(" "));
        assertTrue(answer.contains(expected), answer);
        verifyNoInteractions(teaching);
    }

    @Test
    void aCorrectionMeansTheLatestRunUnlessItHasATime() throws TeachingException {
        Teaching teaching = addBridge("nilm:meter:one");
        when(teaching.notThis("kettle", Double.NaN, Double.NaN)).thenReturn("Not it.");
        when(teaching.itWas("kettle", 1_700_000_000, 1_700_000_000, "Oven")).thenReturn("The oven.");

        assertEquals("Not it.", execute("not", "kettle"));
        assertEquals("The oven.", execute("was", "kettle", "Oven", "1700000000"));
    }

    @Test
    void wordsAreCompleted() {
        addBridge("nilm:meter:one");
        assertEquals(List.of("reject ", "remove ", "rename ", "report ", "restore ", "return "), complete("re"));
        assertEquals(List.of("nilm:meter:one "), complete("ni"));
        assertEquals(List.of("kettle "), complete("nilm:meter:one", "starter", "ke"));
    }

    @ParameterizedTest
    @CsvSource({
        "7:05, 2026-03-29T05:05:00Z",
        "23:50:30, 2026-03-28T22:50:30Z",
        "2026-03-01T08:00+01:00[Europe/Berlin], 2026-03-01T07:00:00Z",
        "2026-03-01 08:00, 2026-03-01T07:00:00Z",
        "2026-03-01T08:00-05:00, 2026-03-01T13:00:00Z"
    })
    void timesAreLocalAndInThePastAcrossDaylightSaving(String text, Instant expected) {
        assertEquals(
                expected.getEpochSecond(), Times.unixSeconds(text, ZonedDateTime.of(2026, 3, 29, 9, 0, 0, 0, BERLIN)));
    }

    private Teaching addBridge(String uid) {
        Teaching teaching = mock(Teaching.class);
        HouseholdHandler handler = mock(HouseholdHandler.class);
        when(handler.uid()).thenReturn(uid);
        when(handler.teach(any())).then(call -> Outcome.of(call.getArgument(0), teaching));
        Thing thing = mock(Thing.class);
        when(thing.getHandler()).thenReturn(handler);
        bridges.add(thing);
        when(things.getAll()).thenReturn(bridges);
        return teaching;
    }

    private String execute(String... arguments) {
        List<String> lines = new ArrayList<>();
        Console console = mock(Console.class);
        doAnswer(call -> lines.add(call.getArgument(0))).when(console).println(anyString());
        command.execute(arguments, console);
        return String.join("\n", lines);
    }

    private List<String> complete(String... words) {
        List<String> candidates = new ArrayList<>();
        command.complete(words, words.length - 1, words[words.length - 1].length(), candidates);
        return candidates;
    }
}
