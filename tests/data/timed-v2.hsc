// Hyperspeedcube puzzle log
version 2
solve {
    replay #true
    puzzle id=ft_cube:3 version="1.0.1"
    duration 9000
    scramble full version=1 {
        twists "R U F2 D L"
    }
    log {
        scramble time="2031-04-09T10:00:00.000Z"
        start-session time="2031-04-09T10:00:00.000Z"
        click time="2031-04-09T10:00:04.000Z" layers=1 target=L reverse=#true
        start-solve time="2031-04-09T10:00:04.000Z" duration=4000
        twists L'
        click time="2031-04-09T10:00:04.200Z" layers=1 target=B
        twists B
        undo time="2031-04-09T10:00:04.500Z"
        drag-twist time="2031-04-09T10:00:05.000Z" axis=D
        twists D'
        end-session time="2031-04-09T10:00:06.000Z"
        start-session time="2031-04-10T08:00:00.000Z"
        click time="2031-04-10T08:00:00.500Z" layers=1 target=F
        twists "(F F)"
        twists U'
        click time="2031-04-10T08:00:03.000Z" layers=1 target=R reverse=#true
        twists R'
        end-solve time="2031-04-10T08:00:03.000Z" duration=9000
    }
}
