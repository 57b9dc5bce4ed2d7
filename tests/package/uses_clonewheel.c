/* Scans a function and a renamed copy of it through the C interface, and fails unless the copy is found. */
#include <clonewheel.h>
#include <stdio.h>
#include <string.h>

static const char kOriginal[] =
    "def overdue(invoices, today):\n"
    "    totals = {}\n"
    "    for invoice in invoices:\n"
    "        if invoice.paid or invoice.due >= today:\n"
    "            continue\n"
    "        days = (today - invoice.due).days\n"
    "        totals[invoice.owner] = totals.get(invoice.owner, 0) + days * invoice.amount\n"
    "    return sorted(totals.items())\n";

static const char kCopy[] =
    "def fines(loans, now):\n"
    "    sums = {}\n"
    "    for loan in loans:\n"
    "        if loan.paid or loan.due >= now:\n"
    "            continue\n"
    "        days = (now - loan.due).days\n"
    "        sums[loan.owner] = sums.get(loan.owner, 0) + days * loan.amount\n"
    "    return sorted(sums.items())\n";

static int is_the_copy(const clonewheel_class* clone) {
    return clone != NULL && strcmp(clone->kind, "renamed") == 0 && clone->occurrence_count == 2 &&
           strcmp(clone->occurrences[0]->function, "overdue") == 0 &&
           strcmp(clone->occurrences[1]->function, "fines") == 0;
}

int main(void) {
    if (clonewheel_api_version() != CLONEWHEEL_API_VERSION) {
        fputs("The library and its header are of different versions.\n", stderr);
        return 1;
    }
    clonewheel_session* session = clonewheel_session_new();
    clonewheel_result* result = NULL;
    int status = 1;
    if (clonewheel_add_buffer(session, "a.py", kOriginal, strlen(kOriginal)) ||
        clonewheel_add_buffer(session, "b.py", kCopy, strlen(kCopy)) || clonewheel_open(session) ||
        clonewheel_scan(session, &result)) {
        fprintf(stderr, "%s\n", clonewheel_error(session));
    } else if (is_the_copy(clonewheel_get_class(result, 0))) {
        puts("The scan found that b.py is a renamed copy of a.py.");
        status = 0;
    } else {
        fputs("The scan did not find that b.py is a renamed copy of a.py.\n", stderr);
    }
    clonewheel_result_free(result);
    clonewheel_session_free(session);
    return status;
}
