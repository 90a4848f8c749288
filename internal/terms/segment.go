package terms

import (
	"math"
	"strings"
	"unicode"
)

const longestWord = 12

// segment splits the runs of scripts without spaces by accessor variety: a word is a string
// with many different characters before it and after it (Feng, Chen, Deng and Zheng, 2004).
func segment(lines []line) {
	runs := map[string][]word{}
	for _, l := range lines {
		for _, w := range l.words {
			// A run of katakana is a word already.
			if strings.ContainsFunc(w.spelling, isUnspaced) && !unicode.Is(unicode.Katakana, []rune(w.spelling)[0]) {
				runs[w.spelling] = nil
			}
		}
	}
	variety := accessorVariety(runs)
	for run := range runs {
		runs[run] = bestSplit([]rune(run), variety)
	}
	for i, l := range lines {
		var words []word
		for _, w := range l.words {
			if runs[w.spelling] == nil {
				words = append(words, w)
				continue
			}
			first := len(words)
			words = append(words, runs[w.spelling]...)
			words[first].pause = w.pause
		}
		lines[i].words = words
	}
}

func accessorVariety(runs map[string][]word) counts {
	before, after := counts{}, counts{}
	seen := map[string]bool{}
	for run := range runs {
		chars := []rune(run)
		for i := range chars {
			for j := i + 1; j <= min(len(chars), i+longestWord+1); j++ {
				gram := string(chars[i:j])
				// Each end of a run counts as another neighbour.
				if i == 0 {
					before[gram]++
				}
				if j == len(chars) {
					after[gram]++
				}
				if !seen[gram] {
					seen[gram] = true
					before[string(chars[i+1:j])]++
					after[string(chars[i:j-1])]++
				}
			}
		}
	}
	for gram := range before {
		before[gram] = min(before[gram], after[gram])
	}
	return before
}

// bestSplit maximises the sum over the words of the log of variety, weighted by length.
func bestSplit(chars []rune, variety counts) (words []word) {
	score := make([]float64, len(chars)+1)
	start := make([]int, len(chars)+1)
	for j := 1; j <= len(chars); j++ {
		score[j] = -1
		for i := max(0, j-longestWord); i < j; i++ {
			s := score[i] + float64(j-i-1)*math.Log(float64(max(1, variety[string(chars[i:j])])))
			if s > score[j] {
				score[j] = s
				start[j] = i
			}
		}
	}
	for j := len(chars); j > 0; j = start[j] {
		spelling := string(chars[start[j]:j])
		words = append([]word{{spelling: spelling, term: fold(spelling)}}, words...)
	}
	return words
}
