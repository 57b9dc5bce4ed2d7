class View { void show() { all[0]
        .with0(part0, 0)
        .with1(part1, 1)
        .with2(part2, 2)
        .with3(part3, 3)
        .with4(part4, 4)
        .with5(part5, 5)
        .with6(part6, 6)
        .with7(part7, 7)
        .with8(part8, 8)
        .with9(part9, 9)
        .with10(part10, 10)
        .with11(part11, 11)
        .hidden = false; } }
