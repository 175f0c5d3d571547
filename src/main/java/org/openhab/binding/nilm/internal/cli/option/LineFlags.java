/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.cli.option;

import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.meter.line.LineFormat;
import picocli.CommandLine.Option;

/** The options for meter lines that do not name their values. */
@NonNullByDefault
public final class LineFlags {

    @Option(names = "--node", paramLabel = "N", description = "The sender of the radio frames or columns to read.")
    private int node = LineFormat.NO_NODE;

    @Option(names = "--names", paramLabel = "A,B", description = "The name of each value, by position.")
    private String names = "";

    @Option(names = "--datacodes", paramLabel = "h,L", description = "The type of each value of a radio frame.")
    private String datacodes = "";

    @Option(names = "--scales", paramLabel = "1,0.01", description = "The factor of each value, by position.")
    private String scales = "";

    @Option(names = "--whitening", description = "The sender whitens its radio frames.")
    private boolean whitening;

    public LineFormat format() {
        return LineFormat.parse(node, names, datacodes, scales, whitening);
    }
}
