/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.learn.runs;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.learn.Stats;

/**
 * The activations that one appliance seems to have made.
 *
 * @param activations in order of time
 * @param chance from 0 to 1, that they are alike by coincidence
 */
@NonNullByDefault
public record Load(List<Activation> activations, double chance) {

    public double watts() {
        return Stats.median(activations, Activation::watts);
    }

    public List<Pulse> pulses() {
        return activations.stream().flatMap(one -> one.pulses().stream()).toList();
    }

    public double wattHours() {
        return activations.stream().mapToDouble(Activation::wattHours).sum();
    }

    /** That of most of its activations. */
    public Activation.Shape shape() {
        return Collections.max(
                List.of(Activation.Shape.values()),
                Comparator.comparingLong(shape ->
                        activations.stream().filter(one -> one.shape() == shape).count()));
    }

    /** Among small loads any two may be alike, but two that no socket could feed bear each other out. */
    public Load with(Load other) {
        return new Load(
                Stream.concat(activations.stream(), other.activations.stream())
                        .sorted(Comparator.comparingDouble(Activation::start))
                        .toList(),
                watts() > Crowds.SOCKET_WATTS ? chance * other.chance : Math.min(chance, other.chance));
    }
}
