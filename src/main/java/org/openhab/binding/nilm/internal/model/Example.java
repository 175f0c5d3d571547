/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.model;

import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * One observed run of an appliance.
 *
 * @param start Unix seconds
 * @param overshoot whether the mains overshot at the start
 * @param spans its stretches in order; the last is the rest that followed, with length 0 if that is unknown
 */
@NonNullByDefault
public record Example(double start, boolean overshoot, List<Span> spans) {
    public Example {
        Require.that(spans.size() >= 2, "an example needs at least two \"spans\": a run and the rest after it");
        spans = List.copyOf(spans);
    }

    /** The stretches of the run itself. */
    public List<Span> active() {
        return spans.subList(0, spans.size() - 1);
    }

    public Span rest() {
        return spans.get(spans.size() - 1);
    }

    public double seconds() {
        return active().stream().mapToDouble(Span::seconds).sum();
    }
}
