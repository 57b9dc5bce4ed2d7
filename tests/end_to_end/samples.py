"""Unrelated C functions. The first three give a consistently renamed copy for each tag."""


def checksum(tag: str = "a") -> str:
    return """\
unsigned checksum_@(const unsigned char *data_@, unsigned long size_@)
{
    unsigned low_@ = 1, high_@ = 0;
    if (data_@ == 0 || size_@ > max_size_@)
        return fail_@("bad block", size_@);
    for (unsigned long at_@ = 0; at_@ < size_@; ++at_@) {
        low_@ = (low_@ + data_@[at_@]) % 65521;
        high_@ = (high_@ + low_@) % 65521;
    }
    stats_@.blocks_@ += 1;
    stats_@.bytes_@ += size_@ * sizeof data_@[0];
    trace_@(&stats_@, "checked", low_@ ^ high_@);
    return high_@ << 16 | low_@;
}
""".replace("@", tag)


def unlink(tag: str = "a") -> str:
    return """\
static void unlink_@(struct list_@ *list_@, struct node_@ *node_@)
{
    struct node_@ **slot_@ = &list_@->head_@;
    while (*slot_@ && *slot_@ != node_@)
        slot_@ = &(*slot_@)->next_@;
    if (!*slot_@)
        return;
    *slot_@ = node_@->next_@;
    if (--list_@->size_@ == 0)
        list_@->on_empty_@(list_@);
    release_@(node_@);
}
""".replace("@", tag)


def bisect(tag: str = "a") -> str:
    return """\
double bisect_@(double (*curve_@)(double), double from_@, double to_@)
{
    double middle_@;
    do {
        middle_@ = from_@ / 2 + to_@ / 2;
        if ((curve_@(middle_@) < 0) == (curve_@(from_@) < 0))
            from_@ = middle_@;
        else
            to_@ = middle_@;
    } while (distance_@(from_@, to_@) >= 1e-9);
    return middle_@;
}
""".replace("@", tag)


def box(name: str) -> str:
    """Line 4 has a forgotten rename if `name` is "min_x", and none if it is "min_y"."""
    return """\
void grow(struct box *box, const struct point *p, int pad)
{
    if (p->x - pad < box->min_x) box->min_x = p->x - pad;
    if (p->y - pad < box->%s) box->min_y = p->y - pad;
    box->area = (box->max_x - box->min_x) * (box->max_y - box->min_y);
}
""" % name


PAIR = {"a.c": checksum("a"), "b.c": checksum("b")}
